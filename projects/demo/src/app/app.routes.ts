import type { Routes } from '@angular/router';
import { LoginPage } from './account/login-page';
import { RegisterPage } from './account/register-page';
import { signedIn } from './account/signed-in.guard';
import { ProductsPage } from './catalog/products-page';
import { NewOrderPage } from './orders/new-order-page';
import { OrderListPage } from './orders/order-list-page';
import { OrderPage } from './orders/order-page';
import { OverviewPage } from './overview/overview-page';
import { StockPage } from './stock/stock-page';

export const routes: Routes = [
  { path: 'login', title: 'Sign in · Order Desk', component: LoginPage },
  { path: 'register', title: 'Create an account · Order Desk', component: RegisterPage },
  { path: '', pathMatch: 'full', redirectTo: 'orders' },
  {
    path: '',
    canActivateChild: [signedIn],
    children: [
      { path: 'orders', title: 'Orders · Order Desk', component: OrderListPage },
      { path: 'orders/new', title: 'New order · Order Desk', component: NewOrderPage },
      {
        path: 'orders/:id',
        title: (route) => `Order #${route.params['id']} · Order Desk`,
        component: OrderPage,
      },
      { path: 'overview', title: 'Overview · Order Desk', component: OverviewPage },
      { path: 'products', title: 'Products · Order Desk', component: ProductsPage },
      { path: 'stock', title: 'Stock · Order Desk', component: StockPage },
    ],
  },
  { path: '**', redirectTo: 'orders' },
];
