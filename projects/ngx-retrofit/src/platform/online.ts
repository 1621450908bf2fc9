/** Whether the browser knows that it has no network. A server never does. */
export function isOffline(): boolean {
  return globalThis.navigator?.onLine === false;
}
