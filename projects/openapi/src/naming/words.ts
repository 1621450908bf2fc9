/** Keeps a file's name within every file system's limit, even at three bytes a character. */
export const MAX_FILE_STEM = 70;

/** Letters of any script count. Compilers differ on those past the basic plane, so they do not. */
export function wordsOf(text: string): string[] {
  // Classes of all scripts are slow to compile and to run, and most names have no use for them.
  if (/^[ -~]*$/.test(text)) {
    return text
      .split(/[^A-Za-z\d]+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s(?![a-z]))[a-z])/)
      .filter((word) => word !== '');
  }
  return text
    .normalize('NFKC')
    .replace(/[^\p{L}\p{Mn}\p{Mc}\p{Nd}]|\P{ID_Continue}|[\u{10000}-\u{10FFFF}]/gu, ' ')
    .replace(/(?<=[\p{Ll}\p{Lo}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, ' ')
    .split(' ')
    .filter((word) => word !== '');
}

export function pascalCase(text: string): string {
  return asIdentifier(wordsOf(text).map(capitalise).join(''));
}

export function camelCase(text: string): string {
  const isShouting = !/\p{Ll}/u.test(text);
  const [first = '', ...rest] = wordsOf(isShouting ? text.toLowerCase() : text);
  return asIdentifier(first.toLowerCase() + rest.map(capitalise).join(''));
}

export function kebabCase(text: string): string {
  return wordsOf(text).join('-').toLowerCase();
}

function capitalise(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

function asIdentifier(name: string): string {
  return name === '' || /^\p{ID_Start}/u.test(name) ? name : `_${name}`;
}

/** By code unit, since the order of `localeCompare` depends on the machine. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
