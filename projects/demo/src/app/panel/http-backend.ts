const KEY = 'order-desk.backend';

/** XHR is the default, because fetch reports no upload progress. */
export function usesFetch(): boolean {
  return localStorage.getItem(KEY) === 'fetch';
}

/** Angular picks its back end at start-up, so the page loads again. */
export function switchBackend(): void {
  localStorage.setItem(KEY, usesFetch() ? 'xhr' : 'fetch');
  location.reload();
}
