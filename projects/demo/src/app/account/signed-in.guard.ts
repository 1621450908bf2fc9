import { inject } from '@angular/core';
import { type CanActivateChildFn, Router } from '@angular/router';
import { Account } from './account';

export const signedIn: CanActivateChildFn = (_route, { url }) =>
  inject(Account).user() !== undefined ||
  inject(Router).createUrlTree(['/login'], { queryParams: { returnUrl: url } });
