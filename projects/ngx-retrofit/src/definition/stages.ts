// Where a setting acts. The chain runs in this order, outermost first. Plain constants, because a
// bundler inlines them and cannot inline an enum.

export const ERROR_HANDLER = 1;
export const ACTIVITY = 2;
export const CALL_INTERCEPTORS = 3;
export const SCHEMA = 4;
export const RETRY = 5;
export const AUTH = 6;
export const COMMON_PARAMS = 7;
export const CACHE = 8;
export const INVALIDATION = 9;
export const ENVELOPE = 10;
/** Inside this stage the chain sees the wire; outside it, values and typed errors. */
export const TYPED_ERRORS = 11;
export const CONVERTERS = 12;
export const CONCURRENCY = 13;
export const NETWORK_INTERCEPTORS = 14;
export const LOGGING = 15;
export const TIMEOUT = 16;

// These shape the request, and have no link in the chain.
export const HEADERS = 17;
export const REQUEST_OPTIONS = 18;
export const BODY_FORMAT = 19;
