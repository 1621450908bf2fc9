import { provideHttpClient } from '@angular/common/http';
import { NgZone, provideZoneChangeDetection } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideRetrofit, withToken } from 'ngx-retrofit';
import { SseClient } from 'ngx-sse-client';
import { Subscription } from 'rxjs';
import { FeedApi } from './feed.api';

/** Opens the feed, hands on each event's data, and gives the way to close it. */
type Contender = (count: number, batch: number, take: (data: string) => void) => Subscription;

async function start(): Promise<void> {
  const { injector } = await createApplication({
    providers: [
      'Zone' in globalThis ? provideZoneChangeDetection() : [],
      provideHttpClient(),
      provideRetrofit({ baseUrl: '/api' }, withToken({ token: () => 'token' })),
    ],
  });
  const urlOf = (count: number, batch: number) => `/api/feed?count=${count}&batch=${batch}`;
  const contenders: Record<string, Contender> = {
    EventSource(count, batch, take) {
      const source = new EventSource(urlOf(count, batch));
      source.addEventListener('message', ({ data }) => take(data));
      return new Subscription(() => source.close());
    },
    'ngx-retrofit': (count, batch, take) =>
      injector
        .get(FeedApi)
        .feed(count, batch)
        .subscribe(({ data }) => take(data)),
    'ngx-sse-client': (count, batch, take) =>
      injector
        .get(SseClient)
        .stream(urlOf(count, batch))
        .subscribe((event) => take((event as MessageEvent<string>).data)),
  };

  let open = Subscription.EMPTY;
  Object.assign(globalThis, {
    bench: {
      names: Object.keys(contenders),
      /** Gives the number of events once the last has come, and leaves the stream open. */
      read: (name: string, count: number, batch: number) =>
        new Promise<number>((resolve) => {
          let seen = 0;
          const take = (data: string): void => {
            seen++;
            if (data.endsWith('!')) resolve(seen);
          };
          open = injector.get(NgZone).run(() => contenders[name](count, batch, take));
        }),
      close(): void {
        open.unsubscribe();
        // The engine keeps the text of the last match, which may be all of a contender's stream.
        /./.test('.');
      },
    },
  });
}

void start();
