import { errorAt } from '../../request/endpoint';
import { CallContext } from '../call';

/** Such a call fails before the log sees it, and a page that handles errors would hide why. */
export function warnOfMissingGlobal(thrown: unknown, { place }: CallContext): void {
  if (!(thrown instanceof ReferenceError)) return;
  const hint = 'Functions such as token() run in a server render too, where the browser is absent.';
  console.warn(`ngx-retrofit: ${errorAt(place, `${thrown}. ${hint}`).message}`);
}
