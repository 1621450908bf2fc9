export { asObservable, asPromise, asResponse } from './adapters/adapters';
export { currentCall, type Call } from './adapters/current-call';
export { toResult, toState, type CallResult, type CallState } from './adapters/operators';
export {
  createPager,
  type Page,
  type Pager,
  type PagerOptions,
  type PagerState,
} from './adapters/pager';
export { asProgress, type Progress } from './adapters/progress';

export type { RetrofitConfig } from './client/client';
export type { RetrofitFeature } from './client/policy';
export { provideRetrofit, RetrofitModule } from './client/provide-retrofit';
export { retrofitInterceptor } from './client/retrofit-interceptor';
export type { Schema } from './client/schema';

export type { Converter, EncodedBody, ReceivedBody } from './converters/converter';
export type { EnvelopeOptions } from './converters/envelope';
export { exactJson } from './converters/exact-json';

export { Api } from './definition/api';
export {
  Body,
  Field,
  FieldMap,
  FormUrlEncoded,
  Multipart,
  Part,
  PartMap,
} from './definition/body-parameters';
export {
  Abort,
  Context,
  Header,
  HeaderMap,
  Path,
  Query,
  QueryMap,
  QueryName,
  Url,
} from './definition/parameters';
export { Headers, RequestOptions, ResponseType } from './definition/request-settings';
export { DELETE, GET, HEAD, HTTP, OPTIONS, PATCH, POST, PUT } from './definition/verbs';

export {
  BusinessError,
  HttpStatusError,
  InvalidRequestError,
  isApiError,
  NetworkError,
  ParseError,
  RequestTimeoutError,
  TokenExpiredError,
  UnknownError,
  type ApiError,
} from './errors/api-error';
export { DefinitionError } from './errors/definition-error';
export { describeError, type ErrorMessages } from './errors/describe-error';

export { ApiActivity, Background, withActivity } from './interceptors/activity';
export { Anonymous, withAuth } from './interceptors/auth/auth';
export type { AuthOptions } from './interceptors/auth/auth-options';
export { Cached, Invalidates, withCache } from './interceptors/cache/cache';
export type { CacheEntry, CacheOptions, CacheStore } from './interceptors/cache/cache-options';
export { ApiCache } from './interceptors/cache/client-cache';
export { withCommonParams, type CommonParams } from './interceptors/common-params';
export { withConcurrency } from './interceptors/concurrency';
export { Convert, withConverters } from './interceptors/converters';
export { Envelope, withEnvelope } from './interceptors/envelope';
export { Quiet, withErrorHandler } from './interceptors/error-handler';
export { withLogging, type LogEntry, type LoggingOptions } from './interceptors/logging/logging';
export { Retry, withRetry, type RetryOptions } from './interceptors/retry';
export { Timeout, withTimeout } from './interceptors/timeout';
export {
  Intercept,
  withCallInterceptors,
  withNetworkInterceptors,
} from './interceptors/user-interceptors';

export { ENDPOINT, type Endpoint } from './request/endpoint';
