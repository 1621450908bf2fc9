import { inject, InjectionToken } from '@angular/core';
import { withAuth, withEnvelope } from 'ngx-retrofit';
import { BadPassword } from './account.api';

/** Provided only where the router is installed. */
export const SIGN_OUT = new InjectionToken<() => void>('sign out');

/** What the test adds to the `provideRetrofit` call that `ng add` wrote. */
export const FEATURES = [
  withEnvelope({ success: 1, errors: { 0: BadPassword } }),
  withAuth({ token: () => 'abc', expiredCodes: [99], onExpired: () => inject(SIGN_OUT)() }),
];
