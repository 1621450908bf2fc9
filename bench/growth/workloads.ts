import { HttpBackend, HttpRequest, HttpResponse, provideHttpClient } from '@angular/common/http';
import { createApplication } from '@angular/platform-browser';
import { create, toBinary } from '@bufbuild/protobuf';
import { TypeSchema } from '@bufbuild/protobuf/wkt';
import {
  Api,
  asPromise,
  Body,
  Field,
  GET,
  LogEntry,
  POST,
  provideRetrofit,
  Query,
  QueryMap,
  RetrofitFeature,
  withCache,
  withCommonParams,
  withConverters,
  withLogging,
} from 'ngx-retrofit';
import { protobuf } from 'ngx-retrofit/protobuf';
import { of } from 'rxjs';

/** Does the work once, and gives what that has made, so that its memory can be counted. */
export type Task = () => Promise<unknown>;

/** Sets up a task at a multiple of its usual size. */
type Workload = (scale: number) => Promise<Task>;

interface Definition {
  verb: MethodDecorator;
  parameters: ParameterDecorator[];
  settings: RetrofitFeature[];
  /** The in-memory back end. */
  answer(request: HttpRequest<unknown>): unknown;
}

/** Makes an app with a service of one method, and gives that method. */
async function endpoint({ verb, parameters, settings, answer }: Definition) {
  class Service {
    declare call: (...args: unknown[]) => Promise<unknown>;
  }
  const descriptor = { value: () => asPromise() };
  parameters.forEach((decorate, index) => decorate(Service.prototype, 'call', index));
  verb(Service.prototype, 'call', descriptor);
  Object.defineProperty(Service.prototype, 'call', descriptor);
  Api()(Service);

  const backend: HttpBackend = {
    handle: (request) => of(new HttpResponse({ body: answer(request) })),
  };
  const { injector } = await createApplication({
    providers: [
      provideHttpClient(),
      { provide: HttpBackend, useValue: backend },
      provideRetrofit({ baseUrl: '/api' }, ...settings),
    ],
  });
  const service = injector.get(Service);
  return (...args: unknown[]) => service.call(...args);
}

function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

/** A miss and then a hit, each time for a new entry. */
const cachedProtobuf: Workload = async (scale) => {
  const options = times(1500 * scale, (row) => ({
    name: `row ${row}`.padEnd(78, '.'),
    value: { value: new Uint8Array(16).fill(row) },
  }));
  const bytes = toBinary(TypeSchema, create(TypeSchema, { options }));
  let [page, requests] = [0, 0];
  const read = await endpoint({
    verb: GET(),
    parameters: [Query('page')],
    settings: [withCache({ ttl: Infinity }), withConverters(protobuf(TypeSchema))],
    answer: () => (requests++, bytes.slice().buffer),
  });
  return async () => {
    const answers = [await read(++page), await read(page)];
    if (requests !== page) throw new Error('The second read was not answered by the cache');
    return answers;
  };
};

const fields: Workload = async (scale) => {
  const values = times(500 * scale, (index) => `value ${index}`);
  const send = await endpoint({
    verb: POST(),
    parameters: values.map((_, index) => Field(`field${index}`)),
    settings: [withCommonParams({ fields: { device: 'web' } })],
    answer: (request) => [request, request.serializeBody()],
  });
  return () => send(...values);
};

function commaLists(nameOf: (index: number) => string): Workload {
  return async (scale) => {
    const lists = times(500 * scale, (index) => [nameOf(index), ['a,b', index]]);
    const send = await endpoint({
      verb: GET(),
      parameters: [QueryMap({ arrays: 'comma' })],
      settings: [withCommonParams({ query: { device: 'web' } })],
      answer: (request) => request,
    });
    // Unlike a Map, it may give a name more than once.
    return () => send({ [Symbol.iterator]: () => lists.values() });
  };
}

/** Logs a JSON body with one text: `lead`, and then `piece` over and over. */
function masking(piece: string, lead = '', end = ''): Workload {
  return async (scale) => {
    const note = lead + piece.repeat((100_000 * scale) / piece.length) + end;
    const entries: LogEntry[] = [];
    const sink = (entry: LogEntry): unknown => entries.push(entry);
    const send = await endpoint({
      verb: POST(),
      parameters: [Body()],
      settings: [withLogging({ enabled: true, level: 'body', maxBody: Infinity, sink })],
      answer: () => null,
    });
    return async () => {
      await send({ note });
      if (!entries[0].body) throw new Error('The body was not logged');
      return entries.splice(0);
    };
  };
}

export const WORKLOADS: Record<string, Workload> = {
  'Cached protobuf, 1,500 rows': cachedProtobuf,
  '500 @Fields': fields,
  '500 comma lists': commaLists((index) => `list${index}`),
  '500 comma lists of one name': commaLists(() => 'list'),
  'Masking 100 kB of prose': masking('Water the fern. '),
  'Masking eyJ-eyJ-…': masking('eyJ-'),
  'Masking eyJa.eyJa.…': masking('eyJa.'),
  'Masking ===…': masking('='),
  'Masking a=a=…': masking('a='),
  'Masking a=1&a=1&…': masking('a=1&'),
  'Masking a=%25%25…': masking('%25', 'a='),
  'Masking a=%252525…': masking('25', 'a=%'),
  'Masking =%25=%25…': masking('=%25'),
  'Masking ////…': masking('//'),
  'Masking //aaa…': masking('a', '//'),
  'Masking spaces': masking(' '),
  'Masking one long name': masking('a', '', '=1'),
  'Masking a.a.…=1': masking('a.', '', '=1'),
};
