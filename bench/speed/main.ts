import { HttpClient, provideHttpClient, withFetch } from '@angular/common/http';
import { createApplication } from '@angular/platform-browser';
import { Api, asObservable, GET, Path, provideRetrofit, Query, withEnvelope } from 'ngx-retrofit';
import { firstValueFrom } from 'rxjs';
import { interleave } from '../interleave';
import { Contender, contenders, USER } from './contenders';
import { Envelope } from './hand-written';
import { OurApi } from './ours.api';

const BATCH = 5000;

/** The order of query values makes no difference. */
function piecesOf(request: string): string {
  return request.split(/[?& ]/).sort().join();
}

function batch({ call }: Contender): Promise<void> {
  return new Promise((resolve) => {
    let left = BATCH;
    const done = (): void => void (--left || resolve());
    for (let id = 0; id < BATCH; id++) call(id, done);
  });
}

/** Microseconds for one call, once all are seen to send the same request and to copy nothing. */
async function calls(full: boolean): Promise<Record<string, number>> {
  const all = await contenders(full);
  const expected = `/api/users/7?fields=name&page=2${full ? '&device=web&user=42 Bearer token' : ' null'}`;
  for (const { name, call, lastRequest } of all) {
    const value = await new Promise((resolve) => call(7, resolve));
    if (piecesOf(lastRequest()) !== piecesOf(expected))
      throw new Error(`${name} sent ${lastRequest()}`);
    if (value !== USER) throw new Error(`${name} did not give the very object that was answered`);
  }
  const medians = await interleave(
    Object.fromEntries(all.map((one) => [one.name, () => batch(one)])),
    41,
  );
  return Object.fromEntries(
    Object.entries(medians).map(([name, ms]) => [name, (ms * 1000) / BATCH]),
  );
}

/** Milliseconds for a 10 MB answer over loopback. */
async function largeAnswer(useFetch: boolean): Promise<Record<string, number>> {
  const { injector } = await createApplication({
    providers: [
      useFetch ? provideHttpClient(withFetch()) : provideHttpClient(),
      provideRetrofit({ baseUrl: '/api' }, withEnvelope({ success: 0 })),
    ],
  });
  const url = '/api/users/7?fields=name&page=2';
  const tasks = {
    HttpClient: async () =>
      (await firstValueFrom(injector.get(HttpClient).get<Envelope>(url))).data,
    'ngx-retrofit': () => firstValueFrom(injector.get(OurApi).get(7, 'name', 2)),
  };
  if (JSON.stringify(await tasks.HttpClient()) !== JSON.stringify(await tasks['ngx-retrofit']())) {
    throw new Error('The two read different data');
  }
  return interleave(tasks, 61);
}

/** Milliseconds to declare services of ten endpoints, inject them, and compile one endpoint of each. */
async function startUp(): Promise<Record<string, number>> {
  const { injector } = await createApplication({
    providers: [provideHttpClient(), provideRetrofit({ baseUrl: '/api' })],
  });
  const declare = (endpoints: number): void => {
    for (let service = 0; service < endpoints / 10; service++) {
      class Service {
        declare get0: () => unknown;
      }
      for (let method = 0; method < 10; method++) {
        const [key, descriptor] = [`get${method}`, { value: () => asObservable() }];
        Path('id')(Service.prototype, key, 0);
        Query('page')(Service.prototype, key, 1);
        GET(`${key}/{id}`)(Service.prototype, key, descriptor);
        Object.defineProperty(Service.prototype, key, descriptor);
      }
      Api(`service${service}`)(Service);
      injector.get(Service).get0();
    }
  };
  return interleave(
    { '100 endpoints': () => declare(100), '1,000 endpoints': () => declare(1000) },
    41,
  );
}

Object.assign(globalThis, { bench: { calls, largeAnswer, startUp } });
