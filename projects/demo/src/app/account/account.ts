import { Injectable, computed } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Subject, fromEvent, map, merge } from 'rxjs';
import { Session, type User } from './session';

export const SESSION_KEY = 'order-desk.session';

function storedSession(): Session | undefined {
  try {
    return Session.parse(JSON.parse(localStorage.getItem(SESSION_KEY) ?? ''));
  } catch {
    return undefined;
  }
}

/** Who is signed in. Read from storage each time, because another tab may have changed it. */
@Injectable({ providedIn: 'root' })
export class Account {
  private readonly changes = new Subject<void>();
  private readonly revision = toSignal(
    merge(this.changes, fromEvent(window, 'storage')).pipe(map((_, count) => count)),
  );

  readonly shownUser = computed(() => this.user());
  readonly userId = computed(() => this.user()?.id);

  /** It reads a signal, so every screen notices a change of user at once. */
  user(): User | undefined {
    this.revision();
    return storedSession()?.user;
  }

  token(): string | undefined {
    return storedSession()?.accessToken;
  }

  store(session: Session): void {
    localStorage.setItem(SESSION_KEY, JSON.stringify(session));
    this.changes.next();
  }

  clear(): void {
    localStorage.removeItem(SESSION_KEY);
    this.changes.next();
  }
}
