import { Observable } from 'rxjs';
import { connect } from './connect';
import { streamCall } from './private-names';

/** The answer's bytes, as they come. Unsubscribing closes the connection. */
export function asChunks(): Observable<Uint8Array> {
  return streamCall((opener) => connect(opener, { accept: '*/*', read: (chunks) => chunks }));
}
