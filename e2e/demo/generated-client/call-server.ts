// The test copies this program next to the generated `client` folder, and compiles it there.
import '@angular/compiler';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { createApplication } from '@angular/platform-browser';
import { INITIAL_CONFIG, platformServer, provideServerRendering } from '@angular/platform-server';
import { provideRetrofit, toResult, withAuth, withCommonParams, withEnvelope } from 'ngx-retrofit';
import { firstValueFrom } from 'rxjs';
import { AuthApi, type Order, OrdersApi, StockApi } from './client';

const [url, phone, password] = process.argv.slice(2);
const account: { token?: string } = {};

const platformRef = platformServer([{ provide: INITIAL_CONFIG, useValue: { document: '', url } }]);
const providers = [
  provideServerRendering(),
  provideHttpClient(withFetch()),
  provideRetrofit(
    { baseUrl: `${url}/api` },
    withEnvelope({ code: 'header.code', message: 'header.message', success: 1 }),
    withCommonParams({ query: { device_type: 'web', app_version: '1.0' } }),
    withAuth({ token: () => account.token, expiredCodes: [99] }),
  ),
];
const { injector } = await createApplication({ providers }, { platformRef });
const auth = injector.get(AuthApi);
const orders = injector.get(OrdersApi);
const stock = injector.get(StockApi);

account.token = (await firstValueFrom(auth.login(phone, password))).accessToken;
const refusal = await firstValueFrom(auth.login(phone, 'wrong').pipe(toResult()));
const order: Order = await firstValueFrom(
  orders.createOrder({ customerId: 2, lines: [{ productId: 1, quantity: 3 }] }),
);
const page = await firstValueFrom(orders.listOrders({ search: 'Juniper & Rye', size: 1 }));
const file = await firstValueFrom(orders.uploadFile(order.id, new File(['Side door'], 'note.txt')));
const download = await firstValueFrom(orders.downloadFile(order.id, String(file.id)));
await firstValueFrom(stock.updateStock({ productId: 1, kilograms: 35 }));

console.log(
  JSON.stringify({
    user: (await firstValueFrom(auth.currentUser())).name,
    refusal: refusal.ok ? null : [refusal.error.kind, refusal.error.message],
    order: [order.id, order.total],
    found: page.items.map(({ id }) => id),
    file: [file.name, await download.text()],
    stock: (await firstValueFrom(stock.listStock()))[0].kilograms,
  }),
);
platformRef.destroy();
