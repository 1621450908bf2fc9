import { HttpContext, HttpHeaders, HttpParams, HttpRequest } from '@angular/common/http';
import { Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { ENDPOINT, Endpoint } from './endpoint';
import { CONTENT_TYPE } from './headers';
import { Formats, PairOptions, Pairs } from './pairs';
import { appendQuery, joinPaths, splitTemplate, writtenOrigin } from './path';
import { STRICT_CODEC } from './percent-encoding';
import { refusalOf, refuse } from './refusal';

/** Writes a `@Body()` value in another format than JSON. */
export type BodyWriter = (draft: Draft, value: unknown, options: PairOptions) => void;

/** What one `@Headers` sets. It brings the code for that, so an app without any bundles none. */
export interface FixedHeaders {
  readonly names: readonly string[];
  addTo(inherited: HttpHeaders): HttpHeaders;
}

/** All that is known about an endpoint's requests before a call. */
export interface RequestPlan {
  readonly endpoint: Endpoint;
  /** The class's and the method's path, joined. */
  readonly template: string;
  readonly parameters: readonly Parameter[];
  /** From `@Headers`, outermost first. */
  readonly headers: readonly FixedHeaders[];
  /** From `@RequestOptions` and `@ResponseType`. */
  readonly options: { readonly reportProgress?: boolean };
  readonly formats: Formats;
  readonly writeBody: BodyWriter | undefined;
  /** Set where no `@Body()` fills a form, so that it is there for the common fields to join. */
  readonly writeEmptyBody: BodyWriter | undefined;
  /** A converter gets to see the body, and may accept what JSON cannot hold. */
  readonly hasConverters: boolean;
  readonly injector: Injector;
}

/** A request while its arguments are being written into it. */
export interface Draft {
  readonly plan: RequestPlan;
  readonly baseUrl: string;
  readonly context: HttpContext;
  /** The URL template, split. `@Path` fills in its placeholders. */
  readonly template: readonly string[];
  readonly pieces: string[];
  /** The first placeholder comes before the path has begun, where a value could name a host. */
  readonly isNearOrigin: boolean;
  /** Set by `@Url`, in place of the template. */
  link?: string;
  query?: Pairs;
  form?: Pairs;
  headers: HttpHeaders;
  body: unknown;
  /** Gives the body, where several arguments make it together. */
  finishBody?: () => unknown;
}

/** One decorated parameter. Each brings its own code, so an unused decorator costs nothing. */
export interface Parameter {
  readonly index: number;
  readonly decorator: string;
  readonly name?: string;
  readonly options?: { default?: unknown };
  write?(draft: Draft, value: unknown): void;
  /** For an argument that acts on the call rather than on the request. */
  control?<T>(events: Observable<T>, value: unknown): Observable<T>;
}

export type RequestBuilder = (
  args: readonly unknown[],
  baseUrl: string,
  reportProgress: boolean | undefined,
) => HttpRequest<unknown>;

export function labelOf({ decorator, name }: Parameter): string {
  return `@${decorator}(${name === undefined ? '' : `'${name}'`})`;
}

/** Does once for an endpoint what its calls have in common. */
export function compileRequest(plan: RequestPlan): RequestBuilder {
  const { endpoint, parameters, options } = plan;
  // Not Angular's default, so that what policies add later is encoded as strictly.
  const noParams = new HttpParams({ encoder: STRICT_CODEC });
  const hasOptions = Object.keys(options).length > 0;
  let staticHeaders: HttpHeaders | undefined;
  let joinedBase: string | undefined;
  let template: string[];
  let isNearOrigin: boolean;

  return (args, baseUrl, reportProgress) => {
    if (baseUrl !== joinedBase) {
      template = splitTemplate(joinPaths(baseUrl, plan.template));
      isNearOrigin = !/^\/[^/]/.test(template[0].replace(writtenOrigin(template[0]), ''));
      joinedBase = baseUrl;
    }
    const context = new HttpContext().set(ENDPOINT, endpoint);
    let parameter: Parameter | undefined;
    try {
      staticHeaders ??= plan.headers.reduce(
        (headers, fixed) => fixed.addTo(headers),
        new HttpHeaders(),
      );
      const draft: Draft = {
        plan,
        baseUrl,
        context,
        template,
        pieces: template.slice(),
        isNearOrigin,
        headers: staticHeaders,
        body: null,
      };
      for (parameter of parameters) {
        const value = args[parameter.index];
        parameter.write?.(draft, value === undefined ? parameter.options?.default : value);
      }

      plan.writeEmptyBody?.(draft, {}, {});

      const { query, headers } = draft;
      const body = draft.finishBody?.() ?? draft.body;
      const url = draft.link ?? draft.pieces.join('');
      const init = {
        // Only the browser knows a multipart body's boundary.
        headers: body && body instanceof FormData ? headers.delete(CONTENT_TYPE) : headers,
        params: query?.toParams() ?? noParams,
        context,
        reportProgress: reportProgress ?? options.reportProgress,
      };
      return new HttpRequest(
        endpoint.method,
        query?.verbatim.length ? appendQuery(url, query.verbatim.join('&')) : url,
        body,
        // The Angular CLI compiles a spread to a slow loop.
        hasOptions ? { ...options, ...init } : init,
      );
    } catch (thrown) {
      const place = { method: endpoint.method, url: joinPaths(baseUrl, plan.template), context };
      throw refusalOf(place, parameter ? labelOf(parameter) : '@Headers()', thrown);
    }
  };
}

/** Puts a value in every placeholder of that name. */
export function fillPlaceholder(draft: Draft, name: string, value: string): void {
  const { template, pieces, isNearOrigin } = draft;
  for (let place = 1; place < template.length; place += 2) {
    if (template[place] === name) pieces[place] = value;
  }
  if (isNearOrigin && writtenOrigin(pieces.join('')) !== writtenOrigin(template[0])) {
    refuse('would change the origin');
  }
}
