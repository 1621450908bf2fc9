import type { Scalar } from '../document/json.js';
import { compareText } from '../naming/words.js';
import type { Docs } from '../schema/type-node.js';

const COMMENT_WIDTH = 92;

/** Text that its author wrapped a little wider would come out ragged if it were wrapped again. */
const LONGEST_KEPT_LINE = 120;

/** Characters that would end a line, drive a terminal or reorder what a reader sees. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\uFEFF]/gu;

const NEEDS_CARE = /[^ -~]|[*@]|^ | $/;

export function escapeUnsafe(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function printLiteral(value: Scalar): string {
  if (typeof value !== 'string') return String(value);
  return `'${escapeUnsafe(value.replace(/['\\]/g, '\\$&'))}'`;
}

export function printKey(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : printLiteral(name);
}

/** A key in an object literal, where a plain `__proto__` would set the prototype. */
export function printValueKey(name: string): string {
  return name === '__proto__' ? `[${printLiteral(name)}]` : printKey(name);
}

/** The names between the braces of an import. */
export function printNames(names: Iterable<string>): string {
  return [...new Set(names)]
    .sort((a, b) => compareText(a.toLowerCase(), b.toLowerCase()) || compareText(a, b))
    .join(', ');
}

interface NamedDocs extends Docs {
  readonly name: string;
}

/** A doc comment and the line break after it, or nothing when there is nothing to say. */
export function printDocs(
  { description, deprecated }: Docs,
  parameters: readonly NamedDocs[] = [],
): string {
  // Most comments are absent, or one plain line that needs none of the care below.
  if (!deprecated && parameters.length === 0) {
    if (!description) return '';
    if (description.length <= LONGEST_KEPT_LINE && !NEEDS_CARE.test(description))
      return `/** ${description} */\n`;
  }
  const text = asCommentText(description ?? '');
  const prose = text === '' ? [] : text.split('\n').flatMap(wrap);
  const tags = [...parameters.flatMap(parameterLines), ...(deprecated ? ['@deprecated'] : [])];
  const lines = [...prose, ...(prose.length > 0 && tags.length > 0 ? [''] : []), ...tags];
  if (lines.length < 2) return lines.map((line) => `/** ${line} */\n`).join('');
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

function parameterLines({ name, description = '', deprecated }: NamedDocs): string[] {
  const text = asCommentText(`${deprecated ? 'Deprecated. ' : ''}${description}`);
  if (text === '') return [];
  const lines = `@param ${name} ${text}`.split(/\n+/).flatMap(wrap);
  return lines.map((line, index) => (index === 0 ? line : `  ${line}`));
}

function asCommentText(text: string): string {
  return (
    text
      .split(/\r\n|[\n\r\u2028\u2029]/)
      .map((line) =>
        line
          .replaceAll('\t', '  ')
          .replace(UNSAFE, '')
          .replace(/[^\S ]/g, ' ')
          .trimEnd(),
      )
      .join('\n')
      .replace(/\n{3,}/g, '\n\n')
      .trim()
      .replaceAll('*/', '*\\/')
      // Compilers act on tags such as `@internal` and `@ts-expect-error`.
      .replace(/(?<!\w)@(?=\S)/g, '\\@')
  );
}

/** Tables and indented code keep their lines. */
function wrap(line: string): string[] {
  if (line.length <= LONGEST_KEPT_LINE || /^(\s{4}|\s*\|)/.test(line)) return [line];
  const lines: string[] = [];
  let current: string | undefined;
  for (const word of line.split(' ')) {
    if (current?.trim() && current.length + word.length >= COMMENT_WIDTH) {
      lines.push(current.trimEnd());
      current = undefined;
    }
    current = current === undefined ? word : `${current} ${word}`;
  }
  return [...lines, current ?? ''];
}

/** For a dotted path into an answer: a type that has `leaf` there, and the way to read it. */
export function printLookup(path: string, leaf: string): { type: string; access: string } {
  const keys = path.split('.').map(printKey);
  const steps = keys.map((key) => (key.startsWith("'") ? `?.[${key}]` : `?.${key}`)).join('');
  return {
    type: keys.reduceRight((inner, key) => `{ ${key}?: ${inner} }`, leaf),
    access: steps.replace(/^\?\.(?=\[)|^\?/, ''),
  };
}
