import { CallContext } from '../../../chain/call';
import { Client } from '../../../chain/client';
import { Change, SettledRead } from '../../../chain/listener';
import { Mask } from '../../../masking/mask';
import { ENDPOINT } from '../../../request/endpoint';
import { StaleFinding } from '../inspector';
import { cut, shownUrl } from '../shown-text';
import { fixFor } from './fix';

const MAX_PATHS = 3;

/** Puts a stale read, and the writes that may be its cause, into words. */
export function findingOf(
  read: SettledRead,
  difference: string,
  changes: readonly Change[],
  client: Client,
): StaleFinding {
  const nameOf = (call: CallContext): StaleFinding['read'] => {
    const request = `${call.place.method} ${shownUrl(call, client)}`;
    return { endpoint: call.place.context.get(ENDPOINT)?.name ?? request.split('?')[0], request };
  };
  const writes = changes.map((change) => ({
    ...nameOf(change.call!),
    fix: fixFor(change, read, client),
    isPlain: !change.endpoint?.service,
  }));
  // Ten calls of one method have one fix.
  const distinct = new Map(writes.map((write) => [`${write.endpoint} ${write.fix}`, write]));
  return {
    client: client.config.name ?? '',
    read: nameOf(read.call),
    difference,
    writes: [...distinct.values()],
  };
}

/** It names no value. A key may be data too, so the paths are masked. */
export function differenceText(paths: readonly string[], mask: Mask): string {
  if (!paths[0]) return 'Its answer has changed.';
  const named = paths.slice(0, MAX_PATHS).map((path) => cut(mask.text(path)));
  const more = paths.length > MAX_PATHS ? ` and ${paths.length - MAX_PATHS} more` : '';
  return `Changed in its answer: ${named.join(', ')}${more}.`;
}
