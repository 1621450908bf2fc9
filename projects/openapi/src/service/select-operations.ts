import { InputError, type Warnings } from '../problems.js';
import type { Method, Service } from './service.js';

export interface Selection {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

/**
 * The services with only the chosen methods. This comes after naming, so that a method has the same
 * name whatever else is chosen.
 */
export function selectOperations(
  services: readonly Service[],
  { include = [], exclude = [] }: Selection,
  warnings: Warnings,
): Service[] {
  const matching = (pattern: string): Method[] => {
    const test = toRegExp(pattern.normalize());
    return services.flatMap(({ tag, methods }) =>
      methods.filter(({ operation: { sourcePath, tags } }) =>
        (pattern.startsWith('/') ? [sourcePath] : [tag, ...tags]).some((text) =>
          test.test(text.normalize()),
        ),
      ),
    );
  };
  const unmatched = (pattern: string): string =>
    pattern.startsWith('/')
      ? `no path matches "${pattern}"; * stands for one segment, and ** for any number`
      : `no tag matches "${pattern}"; the tags are ${services.map(({ tag }) => tag).join(', ')}`;

  const chosen = new Set(include.length > 0 ? [] : services.flatMap(({ methods }) => methods));
  for (const pattern of include) {
    const methods = matching(pattern);
    if (methods.length === 0) throw new InputError('--include', unmatched(pattern));
    for (const method of methods) chosen.add(method);
  }
  for (const pattern of exclude) {
    const methods = matching(pattern);
    if (methods.length === 0) warnings.add(`--exclude: ${unmatched(pattern)}`);
    for (const method of methods) chosen.delete(method);
  }
  if (chosen.size === 0 && exclude.length > 0)
    throw new InputError('--exclude', 'leaves no operation');
  return services
    .map((service) => ({
      ...service,
      methods: service.methods.filter((method) => chosen.has(method)),
    }))
    .filter(({ methods }) => methods.length > 0);
}

/** Only `*` is special. A glob library would read the `{id}` of a path as a choice. */
function toRegExp(pattern: string): RegExp {
  const isPath = pattern.startsWith('/');
  const source = pattern.replace(/\/\*{2,}(?=\/|$)|\*+|[\\^$.+?()[\]{}|]/g, (token) => {
    if (token.startsWith('/')) return '(?:/.*)?';
    if (!token.startsWith('*')) return `\\${token}`;
    return isPath && token === '*' ? '[^/]*' : '.*';
  });
  return new RegExp(`^${source}$`, isPath ? 's' : 'is');
}
