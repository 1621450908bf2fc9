import { ENDPOINT, Place } from '../request/endpoint';
import { splitTemplate } from '../request/path';
import { decode, isSecretName, MASK } from './mask';

/** What fills an endpoint's secret placeholders, as in `reset/{token}`. */
export interface PathSecrets {
  readonly values: readonly string[];
  hideIn(url: string): string;
}

export function secretsInPath({ url, context }: Place, moreNames: readonly string[]): PathSecrets {
  const template = splitTemplate(context.get(ENDPOINT)?.path.split('?')[0] ?? '');
  const isSecret = template.map(
    (piece, place) => place % 2 === 1 && isSecretName(piece, moreNames),
  );
  // An `encoded` value may hold slashes, so it gets a second, wider try.
  const [path, ...pieces] =
    (isSecret.includes(true) && (match(template, '[^/]+', url) ?? match(template, '.+?', url))) ||
    [];
  const masked = pieces.map((piece, place) => (isSecret[place] ? MASK : piece)).join('');
  return {
    values: pieces.filter((_, place) => isSecret[place]).flatMap((value) => [value, decode(value)]),
    hideIn: (sent) => (path ? sent.replaceAll(path, () => masked) : sent),
  };
}

/** Finds the template at the end of a URL's path, with one group for each of its pieces. */
function match(template: string[], value: string, url: string): string[] | null {
  const groups = template.map(
    (piece, place) => `(${place % 2 ? value : piece.replace(/\W/g, '\\$&')})`,
  );
  return new RegExp(`${groups.join('')}$`).exec(url.split('?')[0]);
}
