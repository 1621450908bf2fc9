import { XMLBuilder } from 'fast-xml-parser';
import { InvalidRequestError } from 'ngx-retrofit';
import { MAX_DEPTH } from './read-xml';

const KEY = /^(#text|(@_)?[\p{L}_][\p{L}\p{N}_.:-]*)$/u;
const FORBIDDEN_CHARACTER = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

export function writeXml(value: unknown): string {
  const tree = toTree(value, 0);
  const roots = typeof tree === 'object' && !Array.isArray(tree) ? Object.entries(tree) : [];
  if (roots.length !== 1 || Array.isArray(roots[0][1]) || /^[#@]/.test(roots[0][0])) {
    refuse("needs one root element: send { order: … }, or use xml({ root: 'order' })");
  }
  const builder = new XMLBuilder({ ignoreAttributes: false, suppressBooleanAttributes: false });
  // A parser would turn these into spaces in an attribute, and a carriage return into a line feed.
  const reference = (space: string): string => `&#${space.charCodeAt(0)};`;
  return builder
    .build(tree)
    .replace(/="[^"]*"|\r/g, (text) => text.replace(/[\t\n\r]/g, reference));
}

/** The builder escapes text, but writes any name as it is and any object as it prints. */
function toTree(given: unknown, depth: number): string | object | undefined {
  if (given instanceof Date && Number.isNaN(+given)) refuse('holds an invalid date');
  const value = (given as { toJSON?(): unknown } | null)?.toJSON?.() ?? given;
  if (value == null || typeof value === 'function') return undefined;
  if (typeof value === 'number' && !Number.isFinite(value)) refuse(`holds ${value}`);
  if (typeof value !== 'object') {
    if (FORBIDDEN_CHARACTER.test(String(value))) refuse('holds a character that XML forbids');
    return String(value);
  }

  if (depth > MAX_DEPTH) refuse(`is circular or nested past ${MAX_DEPTH} levels`);
  if (Array.isArray(value)) {
    if (value.some(Array.isArray)) refuse('holds a list in a list, which has no name in XML');
    return value.map((item) => toTree(item, depth + 1));
  }
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    refuse(`holds a ${value.constructor.name}, which XML would lose`);
  }
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => {
      if (!KEY.test(key)) refuse('holds a key that is not an XML name');
      const child = toTree(item, depth + 1);
      if (/^[#@]/.test(key) && typeof child === 'object') refuse(`holds an object as ${key}`);
      return [key, child];
    }),
  );
}

function refuse(message: string): never {
  throw new InvalidRequestError({ message });
}
