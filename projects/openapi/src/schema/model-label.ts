import { posix } from 'node:path';
import type { DocumentNode } from '../document/document-node.js';
import { decodePercent } from '../document/location.js';

const CONTAINERS = new Set(['schemas', 'definitions', '$defs', 'requestBodies']);
const STRUCTURE = /^(components|paths|properties|content|schema|(all|one|any)Of|\w+\/[\w.+*-]+)$/;

/** A name for a schema that the document refers to, but does not list among its named schemas. */
export function modelLabel({ keys, file }: DocumentNode): string {
  const container = keys
    .slice(0, -1)
    .findLastIndex((key, index) => CONTAINERS.has(key) || (key === 'responses' && index < 2));
  const [first, ...deeper] = keys.slice(container + 1);
  if (first === undefined) return posix.parse(decodePercent(new URL(file).pathname)).name;
  const words = deeper.filter((key) => !STRUCTURE.test(key));
  return (container < 0 && STRUCTURE.test(first) ? words : [first, ...words]).join(' ');
}
