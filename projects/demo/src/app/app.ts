import {
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  viewChild,
} from '@angular/core';
import { Router, RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { ApiActivity, createAction } from 'ngx-retrofit';
import { finalize } from 'rxjs';
import { Account } from './account/account';
import { AuthApi } from './account/auth.api';
import { NetworkPanel } from './panel/network-panel';
import { ToastStack } from './ui/toast-stack';

@Component({
  selector: 'app-root',
  imports: [NetworkPanel, RouterLink, RouterLinkActive, RouterOutlet, ToastStack],
  templateUrl: './app.html',
  styleUrl: './app.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class App {
  private readonly authApi = inject(AuthApi);
  private readonly router = inject(Router);
  private readonly main = viewChild.required<ElementRef<HTMLElement>>('main');

  protected readonly account = inject(Account);
  protected readonly activity = inject(ApiActivity);

  protected readonly links = [
    { path: '/orders', label: 'Orders' },
    { path: '/overview', label: 'Overview' },
    { path: '/products', label: 'Products' },
    { path: '/stock', label: 'Stock' },
  ];

  // This browser forgets the session even if the server cannot be told.
  protected readonly signOut = createAction(() =>
    this.authApi.logout().pipe(
      finalize(() => {
        this.account.clear();
        void this.router.navigateByUrl('/login');
      }),
    ),
  );

  /** Also runs on a change of page, which would otherwise drop the keyboard's focus. */
  protected focusMain(): void {
    this.main().nativeElement.focus({ preventScroll: true });
  }
}
