/** A URL without its credentials, query and fragment. */
export function withoutSecrets(url: string): string {
  return url.replace(/[?#][^]*/, '').replace(/^([^/]*\/\/)[^/]*@/, '$1');
}
