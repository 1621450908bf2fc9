import { HttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { provideRetrofit, retrofitInterceptor, withLogging, withRetry } from 'ngx-retrofit';
import { errorOf } from '../../test/calls';
import { provideHttpOver, SINCE_ANGULAR_22, Wire } from '../../test/wire';

describe("a failure that Angular's fetch back end reports as status 0", () => {
  let wire: Wire;
  let http: HttpClient;
  let url: string;
  let attempts: number;
  let log: string;

  beforeEach(() => {
    wire = new Wire('fetch');
    url = `${wire.baseUrl}/a?key=secret`;
    attempts = 0;
    log = '';
    const interceptors = withInterceptors([
      retrofitInterceptor(),
      (request, next) => (attempts++, next(request)),
    ]);
    TestBed.configureTestingModule({
      providers: [
        provideHttpOver('fetch', interceptors),
        provideRetrofit(
          { baseUrl: wire.baseUrl },
          withRetry({ delay: 1 }),
          withLogging({ sink: ({ text }) => void (log += text) }),
        ),
      ],
    });
    http = TestBed.inject(HttpClient);
  });

  const circular: Record<string, unknown> = {};
  circular['secret'] = circular;

  for (const [title, send] of Object.entries({
    'a header that fetch refuses': () => http.get(url, { headers: { 'X-Name': 'secret 名' } }),
    'a body on a GET': () => http.request('GET', url, { body: 'secret' }),
    'a circular body': () => http.put(url, circular),
    'a bigint in the body': () => http.put(url, { secret: 1n }),
  })) {
    it(`is not retried or blamed on the network: ${title}`, async () => {
      const error = await errorOf(send());
      expect(['unknown', 'request']).toContain(error.kind);
      expect(attempts).toBeLessThan(2);
      expect(log).not.toContain('network');
      expect(`${error.message} ${error.cause}`).not.toContain('secret');
    });
  }

  for (const end of ['reset', 'cut'] as const) {
    it(`is the network's, and retried, if the connection is ${end}`, async () => {
      await wire.reply({ json: 'some text', end });
      expect([(await errorOf(http.get(url))).kind, attempts]).toEqual(['network', 3]);
      expect(log).toContain('network');
    });
  }

  if (SINCE_ANGULAR_22) {
    it("gives Angular's reason for reportUploadProgress", async () => {
      const options: object = { reportUploadProgress: true };
      const error = await errorOf(http.put(url, 'secret', options));
      expect([error.kind, attempts]).toEqual(['unknown', 1]);
      expect(error.message).toMatch(/NG02824.*upload progress.*withXhr/);
      expect(error.message).not.toContain('secret');
    });
  }
});
