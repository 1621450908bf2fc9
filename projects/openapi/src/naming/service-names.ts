import { NameScope } from './name-scope.js';
import { DEVICE_NAME } from './reserved-names.js';
import { kebabCase, MAX_FILE_STEM, pascalCase } from './words.js';

export interface ServiceName {
  /** `User`, for the class `UserApi`. */
  readonly stem: string;
  readonly className: string;
  readonly moduleName: string;
}

/** Stems differ in more than case, so their files can share a folder on any file system. */
export function nameServices(
  tags: Iterable<string>,
  descriptions: ReadonlyMap<string, string | undefined>,
): Map<string, ServiceName> {
  const stems = new NameScope([], (name) => name.toLowerCase()).assign(tags, (tag) => {
    const full = stemOf(tag) || 'Default';
    const latin = stemOf(latinName(tag, descriptions.get(tag)));
    return { candidates: [latin || full, full], original: tag, key: tag };
  });
  return new Map(
    [...stems].map(([tag, stem]) => [
      tag,
      { stem, className: `${stem}Api`, moduleName: `${kebabCase(stem)}.api` },
    ]),
  );
}

function stemOf(tag: string): string {
  const stem = pascalCase(tag)
    .replace(/(?<=.)(Rest)?Controller$/, '')
    .replace(/(?<=.)(Api|API)$/, '')
    .slice(0, MAX_FILE_STEM);
  return DEVICE_NAME.test(stem) ? `${stem}Service` : stem;
}

/** A tag in another script often has an English name beside it, or its controller's as description. */
function latinName(tag: string, description = ''): string {
  if (!/\p{Lo}/u.test(tag)) return tag;
  const words = tag
    .split(/[\s()（）:：|/]+/)
    .filter((word) => /^[A-Za-z][\w-]*[a-z][\w-]*$/.test(word));
  return /^[\w ]+ Controller$/.test(description) && words.length === 0
    ? description
    : words.join(' ');
}
