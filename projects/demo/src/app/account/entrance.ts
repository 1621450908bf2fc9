import { Injectable, inject } from '@angular/core';
import { Router } from '@angular/router';
import { Account } from './account';
import type { Session } from './session';

@Injectable({ providedIn: 'root' })
export class Entrance {
  private readonly account = inject(Account);
  private readonly router = inject(Router);

  /** Keeps the session and goes back. Whatever `returnUrl` holds, the router stays in the app. */
  admit(session: Session): void {
    this.account.store(session);
    const returnUrl = this.router.routerState.snapshot.root.queryParamMap.get('returnUrl');
    void this.router.navigateByUrl(returnUrl ?? '/', { replaceUrl: true });
  }
}
