import { HttpClient, HttpEventType, httpResource, withInterceptors } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { ApplicationRef } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { provideRetrofit, retrofitInterceptor, withTimeout } from 'ngx-retrofit';
import { only, watch } from '../../test/calls';
import { Backend, overTheWire, provideHttpOver, SINCE_ANGULAR_22 } from '../../test/wire';

function provide(backend: Backend, baseUrl: string): void {
  TestBed.configureTestingModule({
    providers: [
      provideHttpOver(backend, withInterceptors([retrofitInterceptor()])),
      provideRetrofit({ baseUrl }, withTimeout(1000)),
    ],
  });
}

overTheWire('an httpResource whose answer trickles in past the timeout', (wire) => {
  const text = 'x'.repeat(30);

  async function load(reportProgress: boolean) {
    provide(wire().backend, wire().baseUrl);
    await wire().reply({ json: text, drip: 60 });
    const resource = TestBed.runInInjectionContext(() =>
      httpResource<string>(() => ({ url: wire().baseUrl, reportProgress })),
    );
    TestBed.tick();
    await TestBed.inject(ApplicationRef).whenStable();
    return resource;
  }

  it('succeeds if it reports progress', async () => {
    expect((await load(true)).value()).toBe(text);
  });

  it('times out if it does not', async () => {
    expect((await load(false)).error()?.name).toBe('RequestTimeoutError');
  });
});

if (SINCE_ANGULAR_22) {
  describe('a timeout', () => {
    for (const [option, type] of [
      ['reportUploadProgress', HttpEventType.UploadProgress],
      ['reportDownloadProgress', HttpEventType.DownloadProgress],
    ] as const) {
      it(`bounds the silence under ${option}`, fakeAsync(() => {
        provide('XHR', '/api');
        TestBed.configureTestingModule({ providers: [provideHttpClientTesting()] });
        const options: object = { [option]: true };
        const outcome = watch(TestBed.inject(HttpClient).post('/api', 'text', options));
        const request = only();
        for (let loaded = 1; loaded < 4; loaded++) {
          request.event({ type, loaded });
          tick(999);
        }
        expect(outcome.error).toBeUndefined();
        tick(1);
        expect(outcome.error.kind).toBe('timeout');
      }));
    }
  });
}
