import { Subscription } from 'rxjs';
import { after } from '../../chain/tools/timer';

/** A tab's `localStorage` write reaches other processes a moment after its lock does. */
const STORAGE_LAG = 100;

/**
 * Takes a lock that all of the app's tabs share, and holds it until `holder` is closed. Resolves
 * to whether another tab had it first. Where there are no locks, it resolves at once.
 */
export function takeTabLock(name: string, holder: Subscription): Promise<boolean> {
  return new Promise((resolve) => {
    const { locks } = navigator;
    const hold = (waited: boolean): Promise<void> =>
      new Promise((release) => {
        holder.add(() => release());
        if (waited) holder.add(after(STORAGE_LAG, () => resolve(true)));
        else resolve(false);
      });

    // Pages on plain http have no locks, and sandboxed frames are refused them.
    if (!locks) return resolve(false);
    locks
      .request(name, { ifAvailable: true }, (lock) =>
        lock ? hold(false) : locks.request(name, () => hold(true)),
      )
      .catch(() => resolve(false));
  });
}
