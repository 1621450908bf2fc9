import { Injectable } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { Subject, fromEvent, map, merge } from 'rxjs';
import { Session, type User } from './session';

const KEY = 'order-desk.session';

function storedSession(): Session | undefined {
  try {
    return Session.parse(JSON.parse(localStorage.getItem(KEY) ?? ''));
  } catch {
    return undefined;
  }
}

/** Who is signed in. Read from storage each time, because another tab may have changed it. */
@Injectable({ providedIn: 'root' })
export class Account {
  private readonly changes = new Subject<void>();

  /** The user, for templates. */
  readonly shownUser = toSignal(
    merge(this.changes, fromEvent(window, 'storage')).pipe(map(() => this.user())),
    { initialValue: this.user() },
  );

  user(): User | undefined {
    return storedSession()?.user;
  }

  token(): string | undefined {
    return storedSession()?.accessToken;
  }

  store(session: Session): void {
    localStorage.setItem(KEY, JSON.stringify(session));
    this.changes.next();
  }

  clear(): void {
    localStorage.removeItem(KEY);
    this.changes.next();
  }
}
