import { TestBed } from '@angular/core/testing';
import {
  Api,
  asObservable,
  asPromise,
  Body,
  Cached,
  DefinitionError,
  Envelope,
  Field,
  FormUrlEncoded,
  GET,
  HEAD,
  Header,
  Headers,
  HTTP,
  JsonField,
  Multipart,
  Part,
  Path,
  POST,
  provideRetrofit,
  Query,
  Retry,
  Timeout,
  Url,
  withConcurrency,
} from 'ngx-retrofit';
import { defer } from 'rxjs';
import { declare, errorOf, mockBackend, only, watch } from '../../../test/calls';

describe('a wrong definition', () => {
  beforeEach(() => void mockBackend());

  const both: ParameterDecorator = (...place) =>
    [Query('a'), Header('a')].forEach((one) => one(...place));
  const none: ParameterDecorator = () => undefined;

  const cases: [string, MethodDecorator[], ParameterDecorator[], RegExp][] = [
    ['no verb', [], [Query('a')], /has no verb\. Add one/],
    ['two verbs', [GET(), POST()], [], /two verbs, POST and GET\. Keep one/],
    ['a path for a verb', [HTTP('a/b')], [], /not an HTTP method/],
    ['a body on GET', [GET()], [Body()], /#1, @Body\(\), needs a body, and GET cannot.*Use @POST/],
    ['a field on HEAD', [HEAD()], [Field('a')], /@Field\('a'\), needs a body, and HEAD/],
    ['two bodies', [POST()], [Body(), Body()], /#2, @Body\(\), is a second body\. Keep one/],
    [
      'a body and a field',
      [POST()],
      [Body(), Field('a')],
      /@Body\(\), and .*@Field\('a'\), cannot be mixed/,
    ],
    ['a field and a part', [POST()], [Field('a'), Part('b')], /@Part\('b'\), cannot be mixed/],
    [
      'two formats',
      [POST(), FormUrlEncoded(), Multipart()],
      [Body()],
      /both @FormUrlEncoded and @Multipart/,
    ],
    [
      'a form with no field',
      [POST(), FormUrlEncoded()],
      [Part('a')],
      /no field to send\. Add a @Field/,
    ],
    ['multipart with no part', [POST(), Multipart()], [], /no part to send\. Add a @Part/],
    [
      'a placeholder with no @Path',
      [GET('{id}')],
      [],
      /\{id\}\. Add a parameter with @Path\('id'\)/,
    ],
    [
      'a @Path with no placeholder',
      [GET('a')],
      [Path('id')],
      /@Path\('id'\), has no placeholder in 'a'/,
    ],
    ['one placeholder filled twice', [GET('{id}')], [Path('id'), Path('id')], /#2.*filled already/],
    ['a placeholder in the query', [GET('a?q={q}')], [Path('q')], /query string.*@Query\('q'\)/],
    ['@Url with a path', [GET('a')], [Url()], /@Url\(\), gives the whole URL.*the path 'a'/],
    ['@Url with @Path', [GET()], [Url(), Path('a')], /whole URL.*@Path\('a'\)\. Remove/],
    ['a bare first parameter', [GET()], [none, Query('a')], /#1 has no decorator\. Add one/],
    ['a bare last parameter', [GET()], [Query('a'), none], /#2 has no decorator/],
    ['two decorators on a parameter', [GET()], [both], /#1.*two decorators\. Keep one/],
    ['a bad @Header name', [GET()], [Header('a b')], /'a b' is not a header name/],
    ['a bad @Headers name', [GET(), Headers({ 'a:': '1' })], [], /'a:' is not a header name/],
    ['an envelope with no success code', [GET(), Envelope({ code: 'x' })], [], /no success code/],
    ['a wrapper with a code', [GET(), Envelope({ data: 'x', code: 'c' })], [], /no success code/],
    ['a placeholder with a colon', [GET('a/:id')], [Path('id')], /write {id} in place of :id/],
    ['@JsonField beside @Body', [POST()], [Body(), JsonField('a')], /cannot be mixed/],
    ['@JsonField beside @Field', [POST()], [JsonField('a'), Field('b')], /cannot be mixed/],
    ['@JsonField in a form', [POST(), FormUrlEncoded()], [JsonField('a')], /makes a JSON body/],
    ['@JsonField on a GET', [GET()], [JsonField('a')], /GET cannot have one/],
    ['two @JsonFields of one name', [POST()], [JsonField('a'), JsonField('a')], /set already/],
    ['a cache with a negative ttl', [GET(), Cached({ ttl: -1 })], [], /ttl must be a number/],
    [
      'a negative retry count',
      [GET(), Retry({ count: -1 })],
      [],
      /count must be a number, 0 or more/,
    ],
    ['a timeout of zero', [GET(), Timeout(0)], [], /timeout must be a number, 1 or more/],
  ];
  for (const [what, decorators, parameters, problem] of cases) {
    it(`is named: ${what}`, () => {
      const message = new RegExp(`^Example\\.call: .*${problem.source}`);
      expect(declare(decorators, parameters)).toThrowError(DefinitionError, message);
    });
  }

  @Api()
  class Mistakes {
    bare() {
      return asObservable();
    }
    @GET() fallback(@Query('a') a: number, @Query('page') page = 1) {
      return asObservable();
    }
    @GET() async late() {
      await Promise.resolve();
      return asPromise();
    }
    @GET() deferred() {
      return defer(() => asObservable());
    }
    @GET() throughHelper() {
      return this.bare();
    }
  }

  it('is named: a method with no decorator at all', () => {
    expect(() => TestBed.inject(Mistakes).bare()).toThrowError(
      DefinitionError,
      /^Mistakes\.bare: .*no verb/,
    );
  });

  it('is named: decorators on an override that has no verb', () => {
    @Api()
    class Child extends Mistakes {
      @Headers({ lost: 'otherwise' }) override throughHelper() {
        return super.throughHelper();
      }
    }
    expect(() => TestBed.inject(Child).throughHelper()).toThrowError(
      DefinitionError,
      /^Child\.throughHelper: .*no verb/,
    );
  });

  it('is named: a JavaScript default value', () => {
    expect(() => TestBed.inject(Mistakes).fallback(1)).toThrowError(
      DefinitionError,
      /^Mistakes\.fallback: parameter #2, @Query\('page'\), has a JavaScript default.*\{ default:/,
    );
  });

  it('is named: an adapter after an await or in a callback', async () => {
    const api = TestBed.inject(Mistakes);
    expect((await errorOf(api.late())).message).toMatch(/^Mistakes\.late: .*after an await/);
    expect((await errorOf(api.deferred())).message).toMatch(/^Mistakes\.deferred: .*in a callback/);
    expect(() => asObservable()).toThrowError(DefinitionError, /outside a method's body/);
  });

  it('is named: a class with no @Api, or one made with new, or a detached method', () => {
    class Bare {
      @GET() get() {
        return asObservable();
      }
    }
    const { throughHelper } = TestBed.inject(Mistakes);
    expect(() => new Bare().get()).toThrowError(DefinitionError, /^Bare\.get: .*Add @Api\(\)/);
    expect(() => new Mistakes().throughHelper()).toThrowError(
      DefinitionError,
      /inject\(\) rather than new/,
    );
    expect(() => throughHelper()).toThrowError(DefinitionError, /without its service/);
  });

  it('is named: an unknown client', () => {
    @Api({ client: 'cdn' })
    class Files {
      @GET() get() {
        return asObservable();
      }
    }
    expect(() => TestBed.inject(Files).get()).toThrowError(
      DefinitionError,
      /^Files\.get: .*'cdn'.*provideRetrofit\(\{ name: 'cdn'/,
    );
  });

  it('is named: constructor parameters with no @Injectable()', () => {
    @Api()
    class Needy {
      constructor(readonly other: Mistakes) {}
      @GET() get() {
        return asObservable();
      }
    }
    expect(() => TestBed.inject(Needy).get()).toThrowError(
      DefinitionError,
      /^Needy.*@Injectable\(\)/,
    );
  });

  it('is named: a bad configuration', () => {
    expect(() => provideRetrofit({ baseUrl: '/api?key=1' })).toThrowError(
      DefinitionError,
      /withCommonParams/,
    );
    expect(() => provideRetrofit({ baseUrl: '/', trustedOrigins: ['b.test'] })).toThrowError(
      DefinitionError,
      /in full/,
    );
    expect(() => provideRetrofit({ baseUrl: 'localhost:3000/api' })).toThrowError(
      DefinitionError,
      /no scheme/,
    );
    expect(() => withConcurrency(0)).toThrowError(DefinitionError, /limit/);
  });

  it("is not seen in a helper method, or in another decorator's wrapper", () => {
    const wrap: MethodDecorator = (_, __, descriptor: PropertyDescriptor) => {
      const body = descriptor.value;
      descriptor.value = function (...args: unknown[]) {
        return body.apply(this, args);
      };
    };
    @Api()
    class Wrapped {
      @GET() @wrap get(@Query('a') a: number) {
        return asObservable();
      }
    }
    watch(TestBed.inject(Wrapped).get(1));
    expect(only().request.urlWithParams).toBe('/api?a=1');
    watch(TestBed.inject(Mistakes).throughHelper());
    expect(only().request.url).toBe('/api');
  });
});
