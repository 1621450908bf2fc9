import express, { type Express, type Request } from 'express';
import { resolve } from 'node:path';
import { bearerToken } from './http/credentials';
import { Code, Refusal, answerFailure } from './http/envelope';
import { Faults } from './http/faults';
import { mount } from './http/mount';
import { describeApi } from './http/openapi';
import { accountRoutes } from './routes/account-routes';
import { catalogRoutes } from './routes/catalog-routes';
import { controlRoutes } from './routes/control-routes';
import { fileRoutes } from './routes/file-routes';
import { orderRoutes } from './routes/order-routes';
import { reportRoutes } from './routes/report-routes';
import { stockRoutes } from './routes/stock-routes';
import { streamRoutes } from './routes/stream-routes';
import { Accounts } from './store/accounts';
import { ChangeFeed } from './store/change-feed';
import { OrderBook } from './store/order-book';
import { Sessions } from './store/sessions';
import { Stock } from './store/stock';

export interface AppOptions {
  /** The folder of the built Angular app. Without it, only the API is served. */
  site?: string;
  /** The clock, in milliseconds, by which tokens expire. */
  now?: () => number;
}

/** A demo server with freshly seeded data. Two of them share nothing. */
export function createApp({ site, now = Date.now }: AppOptions = {}): Express {
  const sessions = new Sessions(now);
  const stock = new Stock();
  const orders = new OrderBook(stock, now);
  const faults = new Faults();
  const feed = new ChangeFeed();
  const announce = (orderId: string, request: Request): void =>
    feed.add(orderId, sessions.signInOf(bearerToken(request)));
  const operations = [
    ...accountRoutes(new Accounts(), sessions),
    ...orderRoutes(orders, announce),
    ...fileRoutes(orders, announce),
    ...streamRoutes(orders, feed, sessions),
    ...catalogRoutes(),
    ...stockRoutes(stock),
    ...reportRoutes(orders, now),
    ...controlRoutes(sessions, faults),
  ];
  const document = describeApi(operations);

  const api = express.Router();
  api.get('/openapi.json', (_request, response) => response.json(document));
  for (const operation of operations) mount(api, operation, sessions, faults);
  api.use((request) => {
    throw new Refusal(Code.notFound, `There is no route ${request.method} /api${request.path}.`);
  });
  api.use(answerFailure);

  const app = express().disable('x-powered-by').use('/api', api);
  if (site) {
    const root = resolve(site);
    app.use(express.static(root));
    app.get('/{*route}', (_request, response) => response.sendFile('index.html', { root }));
  }
  return app;
}
