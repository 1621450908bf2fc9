import { CallContext } from '../chain/call';
import { PathPattern } from '../chain/listener';
import { endpointName } from '../definition/records';
import { ENDPOINT } from '../request/endpoint';
import { matchTemplate, splitTemplate } from '../request/path';
import { declaredMethodsOf, isBelowBaseUrl } from './declared-methods';

/** Stands for any one segment in a path. No URL holds it. */
export const ANY = '\0';

const PLACEHOLDER = /{([^{}]*)}/g;

/** A call's URL, taken apart by its method's path template. */
export interface WrittenPath {
  readonly template: string;
  /** What stands before the template. */
  readonly baseUrl: string;
  /** Puts the call's path values in a text's placeholders, and `ANY` where it has none. */
  fill(text: string): string;
}

/** Nothing for a plain request, or one whose URL is not made from `baseUrl` and a template. */
export function writtenPathOf(
  { place }: CallContext,
  service: object | undefined,
): WrittenPath | undefined {
  const endpoint = place.context.get(ENDPOINT);
  if (!service || !endpoint) return undefined;
  const method = declaredMethodsOf(service).find(
    ({ record }) => endpointName(service, record.key) === endpoint.name,
  );
  if (!method || !isBelowBaseUrl(method)) return undefined;
  const template = endpoint.path.split('?')[0];
  const pieces = splitTemplate(template);
  const [path, ...values] = matchTemplate(pieces, place.url) ?? [];
  if (path === undefined) return undefined;
  const url = place.url.split('?')[0];
  const valueOf = (name: string): string =>
    values.find((_, at) => at % 2 && pieces[at] === name) ?? ANY;
  return {
    template,
    baseUrl: url.slice(0, url.length - path.length),
    fill: (text) => text.replace(PLACEHOLDER, (_, name: string) => valueOf(name)),
  };
}

export function withAnyValues(template: string): string {
  return template.replace(PLACEHOLDER, ANY);
}

export function patternOf(segments: readonly string[], isPrefix = false): PathPattern {
  return { segments: segments.map((one) => (one.includes(ANY) ? null : one)), isPrefix };
}
