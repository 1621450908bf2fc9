import { Injector, inject, runInInjectionContext } from '@angular/core';
import { redirectToLogin } from 'ngx-retrofit/router';
import { SESSION_KEY } from './account';

/** After a sign-out in another tab, screens drop their data and rest, and `onExpired` does not run. */
export function followSignOut(): void {
  const injector = inject(Injector);
  addEventListener('storage', ({ key, newValue }) => {
    if (key === SESSION_KEY && !newValue)
      runInInjectionContext(injector, () => redirectToLogin('/login'));
  });
}
