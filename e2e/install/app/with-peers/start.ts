import { type ApplicationConfig, Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet, type Routes } from '@angular/router';
import { redirectToLogin } from 'ngx-retrofit/router';
import { Calls } from '../plain/calls';
import { SIGN_OUT } from '../plain/features';
import { ChildApi, InjectableAboveApi, SCOPE } from '../plain/injection.api';
import { Formats } from './formats';

@Component({ selector: 'app-login', template: '<p id="login">Sign in</p>' })
export class Login {}

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
export class Shell {}

const routes: Routes = [
  { path: '', component: Calls },
  { path: 'formats', component: Formats },
  { path: 'login', component: Login },
  {
    path: 'orders',
    providers: [ChildApi, InjectableAboveApi, { provide: SCOPE, useValue: 'route' }],
    loadComponent: () => import('./orders').then(({ Orders }) => Orders),
  },
];

/** Starts the app that has every optional peer. */
export function start({ providers }: ApplicationConfig): Promise<unknown> {
  const signOut = { provide: SIGN_OUT, useValue: () => redirectToLogin('/login') };
  return bootstrapApplication(Shell, { providers: [providers, provideRouter(routes), signOut] });
}
