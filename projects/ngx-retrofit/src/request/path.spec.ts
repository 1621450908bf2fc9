import { HttpContext, HttpContextToken, provideHttpClient } from '@angular/common/http';
import { provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import {
  Api,
  asObservable,
  Context,
  ENDPOINT,
  GET,
  Path,
  provideRetrofit,
  Query,
  RequestOptions,
  Url,
} from 'ngx-retrofit';
import { declare, mockBackend, only, sent, watch } from '../../test/calls';

function provide(baseUrl: string): void {
  TestBed.configureTestingModule({
    providers: [provideHttpClient(), provideHttpClientTesting(), provideRetrofit({ baseUrl })],
  });
}

describe('a URL', () => {
  const joins = [
    ['/api', 'users', 'me', '/api/users/me'],
    ['/api//', '//users//', '//me', '/api/users/me'],
    ['/api', 'users', '/', '/api/users/'],
    ['/api', 'users/', '', '/api/users/'],
    ['/api/', '', '', '/api/'],
    ['', '', 'users', '/users'],
    ['/api', 'files', ':undelete', '/api/files:undelete'],
    ['/api', '', 'files:undelete', '/api/files:undelete'],
    ['/api', 'users', '?all', '/api/users?all'],
    ['/api', 'users', 'https://b.test/x', 'https://b.test/x'],
    ['https://a.test/v1', 'https://b.test', 'x', 'https://b.test/x'],
  ];
  for (const [baseUrl, classPath, methodPath, url] of joins) {
    it(`joins '${baseUrl}', '${classPath}' and '${methodPath}'`, () => {
      @Api(classPath)
      class Example {
        @GET(methodPath) call() {
          return asObservable();
        }
      }
      provide(baseUrl);
      watch(TestBed.inject(Example).call());
      expect(only().request.url).toBe(url);
    });
  }

  const links = [
    ['/api', 'users?page=2#top', '/api/users?page=2'],
    ['/api', '/x', '/x'],
    ['/api/v1', '../v2', '/api/v2'],
    ['/api', `${location.origin}/x`, '/x'],
    ['/api', '//b.test/x', 'http://b.test/x'],
    ['/api', '\\\\b.test/x', 'http://b.test/x'],
    ['/api', '/.//b.test/x', `${location.origin}//b.test/x`],
    ['https://a.test/v1', 'x', 'https://a.test/v1/x'],
  ];
  for (const [baseUrl, link, url] of links) {
    it(`resolves the link '${link}' against '${baseUrl}'`, () => {
      provide(baseUrl);
      watch(declare([GET()], [Url()])(link));
      expect(only().request.url).toBe(url);
    });
  }

  for (const baseUrl of ['/', 'https://a.test']) {
    it(`never leaves its segment or its origin for a path value, below '${baseUrl}'`, () => {
      provide(baseUrl);
      const plain = declare([GET('{v}/z')], [Path('v')]);
      const encoded = declare([GET('{v}/z')], [Path('v', { encoded: true })]);
      const unit = fc.constantFrom(...'./\\?#@:% \t\nae', '..', '%2e', '%2F', 'b.test');
      const { origin } = new URL(baseUrl, location.href);
      const urlsFor = (call: typeof plain, value: string) => {
        const { error } = watch(call(value));
        const urls = sent().map(({ request }) => new URL(request.url, location.href));
        expect(urls.length).toBe(error?.kind === 'request' ? 0 : 1);
        return urls;
      };
      fc.assert(
        fc.property(
          fc.string({ unit, maxLength: 5 }),
          (value) =>
            urlsFor(plain, value).every(
              (url) => url.origin === origin && /^\/[^/]+\/z$/.test(url.pathname),
            ) &&
            urlsFor(encoded, value).every(
              (url) =>
                url.origin === origin &&
                url.pathname.split('/').length === value.split('/').length + 2,
            ),
        ),
        { seed: 7, numRuns: 1000 },
      );
    });
  }
});

describe('the HttpRequest', () => {
  it('has query values in params, its options, its endpoint and a copy of the context', () => {
    mockBackend();
    const TRACE = new HttpContextToken(() => '');
    const context = new HttpContext().set(TRACE, 'on');
    const call = declare(
      [GET('users/{id}'), RequestOptions({ withCredentials: true, transferCache: false })],
      [Path('id'), Query('q'), Context()],
    );
    watch(call(7, 'a b', context));

    const { request } = only();
    expect([request.url, request.params.get('q')]).toEqual(['/api/users/7', 'a b']);
    expect([request.withCredentials, request.transferCache]).toEqual([true, false]);
    expect(request.context.get(TRACE)).toBe('on');
    expect(request.context.get(ENDPOINT)).toEqual({
      name: 'Example.call',
      method: 'GET',
      path: 'users/{id}',
    });
    expect(context.has(ENDPOINT)).toBeFalse();
  });
});
