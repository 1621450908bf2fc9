// Both sides are the generator's own files, whose layout is known, so patterns are enough to read them.
const COMMENT = /^\s*\/\*\*[\s\S]*?\*\//gm;
const METHOD = /^ {2}([^\s@()]+)\(([\s\S]*?)\): Observable</gm;
const ARGUMENT = /@(\w+)\(\s*(?:(['"])((?:\\.|(?!\2).)*)\2)?[^)]*\)\s+([^\s?:]+)\??:/g;

interface Argument {
  /** Where its value goes: the decorator and the name on the wire. */
  readonly target: string;
  readonly name: string;
}

/**
 * Warnings for methods in which an argument's place now belongs to another. A call such as
 * `list('Ann')` may then still compile, and mean something else.
 */
export function findMovedArguments(
  previous: ReadonlyMap<string, string>,
  next: ReadonlyMap<string, string>,
): string[] {
  return [...next].flatMap(([file, source]) => {
    const earlier = file.endsWith('.api.ts') ? previous.get(file) : undefined;
    if (earlier === undefined) return [];
    const before = signaturesIn(earlier);
    return [...signaturesIn(source)].flatMap(([method, args]) => {
      const old = before.get(method);
      if (!old || !hasMoved(old, args)) return [];
      const show = (list: readonly Argument[]): string =>
        `${method}(${list.map(({ name }) => name).join(', ')})`;
      return [
        `${file}: arguments have moved: ${show(old)} is now ${show(args)}; check its callers`,
      ];
    });
  });
}

function hasMoved(before: readonly Argument[], after: readonly Argument[]): boolean {
  return before.some(({ target }, place) => {
    const now = after[place]?.target;
    if (now === target) return false;
    if (after.some((argument) => argument.target === target)) return true;
    // A placeholder's name never reaches the server, and a lost last argument is a compile error.
    return now !== undefined && !(now.startsWith('Path ') && target.startsWith('Path '));
  });
}

function signaturesIn(source: string): Map<string, Argument[]> {
  const methods = [...source.replace(COMMENT, '').matchAll(METHOD)];
  return new Map(
    methods.map(([, method = '', list = '']) => [
      method,
      [...list.matchAll(ARGUMENT)].map(([, decorator = '', , key, name = '']) => ({
        target: `${decorator} ${key ?? name}`,
        name,
      })),
    ]),
  );
}
