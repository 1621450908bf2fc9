/**
 * How the browsers and Node word a request that `fetch` refuses, and a body that
 * `JSON.stringify` does. A lost connection is a `TypeError` too, in more wordings than can be listed.
 */
const REFUSED =
  /^TypeError: (Failed to (exec|parse)|Header|Request |Window\.|Type error|.*(ByteString|circular|cyclic|BigInt))/;

/**
 * Why a request failed, if the network is not to blame. Angular's fetch back end reports whatever
 * is thrown as status 0. The platform's words are left out, because they quote URLs and values.
 */
export function whyNotTheNetwork({ name, message = '' }: Partial<Error>): string | undefined {
  const code = /^NG0\d+/.exec(message)?.[0];
  // A production build leaves nothing of Angular's message but the code.
  if (typeof ngServerMode !== 'undefined' && ngServerMode && code === 'NG02825') {
    return (
      "the answer is past Angular's limit for a render on the server, 1 MB by default. " +
      'Raise it with provideServerRendering({ maxResponseBodySize }). (NG02825)'
    );
  }
  // Upload progress on fetch. This message is known to quote nothing.
  if ((typeof ngDevMode === 'undefined' || ngDevMode) && code === 'NG02824') return message;
  return REFUSED.test(`${name}: ${message}`) ? 'the URL, a header or the body is invalid' : code;
}
