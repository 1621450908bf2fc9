import { ENDPOINT, Place } from '../request/endpoint';
import { matchTemplate, splitTemplate } from '../request/path';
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
  const [path, ...pieces] = (isSecret.includes(true) && matchTemplate(template, url)) || [];
  const masked = pieces.map((piece, place) => (isSecret[place] ? MASK : piece)).join('');
  return {
    values: pieces.filter((_, place) => isSecret[place]).flatMap((value) => [value, decode(value)]),
    hideIn: (sent) => (path ? sent.replaceAll(path, () => masked) : sent),
  };
}
