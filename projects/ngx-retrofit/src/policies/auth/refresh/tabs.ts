import { DestroyRef, NgZone, PLATFORM_ID } from '@angular/core';
import { noop, Subscription } from 'rxjs';
import { Client } from '../../../chain/client';
import { after } from '../../../platform/timer';
import { spentLockName, SpentTokens } from './spent-tokens';

/** A tab's `localStorage` write reaches other processes a moment after its lock does. */
const AFTER_A_WAIT = 100;
/** How long a tab goes on saying which token it has spent. */
const SPENT_LOCK_LIFE = 10_000;

/** Node has locks too, but every user's render would share them. Pages on plain http have none. */
export function tabsOf(client: Client): Tabs | undefined {
  const locks = client.injector.get(PLATFORM_ID) === 'browser' && navigator.locks;
  return locks ? new Tabs(locks, client) : undefined;
}

/**
 * What the app's tabs tell each other through Web Locks, which are consistent where storage is not.
 * A sandboxed frame is refused every lock, and goes on as if it were the only tab.
 */
export class Tabs {
  private readonly lockName: string;
  private readonly spentPrefix: string;

  constructor(
    private readonly locks: LockManager,
    private readonly client: Client,
  ) {
    this.lockName = `ngx-retrofit:${client.config.name ?? ''}`;
    this.spentPrefix = `${this.lockName}:spent:`;
  }

  /** Holds the right to refresh until `holder` is closed. Resolves to whether a tab had it first. */
  takeLock(holder: Subscription): Promise<boolean> {
    const { locks, lockName } = this;
    return new Promise((resolve) => {
      const hold = (hasWaited: boolean): Promise<void> => {
        if (hasWaited) holder.add(after(AFTER_A_WAIT, () => resolve(true)));
        else resolve(false);
        return untilClosed(holder);
      };
      locks
        .request(lockName, { ifAvailable: true }, (lock) =>
          lock ? hold(false) : locks.request(lockName, () => hold(true)),
        )
        .catch(() => resolve(false));
    });
  }

  /** Resolves once every tab can see that the token is spent. */
  async announceSpent(spent: string | undefined, made: string | undefined): Promise<void> {
    if (!spent || !made || spent === made) return;
    const { injector } = this.client;
    const life = new Subscription();
    const end = (): void => life.unsubscribe();
    life.add(injector.get(DestroyRef).onDestroy(end));
    life.add(injector.get(NgZone).runOutsideAngular(() => after(SPENT_LOCK_LIFE, end)));

    await new Promise<void>((resolve) => {
      const hold = (): Promise<void> => (resolve(), untilClosed(life));
      this.locks
        .request(this.spentPrefix + spentLockName(spent, made), { mode: 'shared' }, hold)
        .catch(resolve);
    });
  }

  async spent(): Promise<SpentTokens> {
    const names = (await this.held()).filter((name) => name.startsWith(this.spentPrefix));
    return new SpentTokens(names.map((name) => name.slice(this.spentPrefix.length)));
  }

  /** `spent`, once no tab is refreshing. One that is may have stored its token, and not announced it. */
  async afterRefresh(): Promise<SpentTokens> {
    if ((await this.held()).includes(this.lockName)) {
      await this.locks.request(this.lockName, { mode: 'shared' }, noop);
    }
    return this.spent();
  }

  private async held(): Promise<string[]> {
    try {
      return ((await this.locks.query()).held ?? []).map(({ name = '' }) => name);
    } catch {
      return [];
    }
  }
}

function untilClosed(holder: Subscription): Promise<void> {
  return new Promise((resolve) => holder.add(() => resolve()));
}
