import type { DocumentNode } from '../document/document-node.js';
import { isScalar, type Scalar } from '../document/json.js';
import type { Docs } from './type-node.js';

export function readDocs(node: DocumentNode): Docs {
  const [text, names] = [node.text('description'), listEnumNames(node)];
  return {
    description: names ? joinParagraphs([text, names]) : text?.trim() || undefined,
    deprecated: node.flag('deprecated'),
  };
}

export function joinParagraphs(paragraphs: readonly (string | undefined)[]): string | undefined {
  const texts = paragraphs.map((text) => text?.trim()).filter((text) => text);
  return [...new Set(texts)].join('\n\n') || undefined;
}

export function readSample(schema: DocumentNode): Scalar | undefined {
  return [schema.raw('example'), schema.get('examples').raw('0'), schema.raw('default')].find(
    isScalar,
  );
}

/** `0 | 1 | 2` says little without the names that the back end has for them. */
function listEnumNames(schema: DocumentNode): string | undefined {
  const values = schema.raw('enum');
  const names = schema.raw('x-enum-varnames') ?? schema.raw('x-enumNames');
  if (!Array.isArray(values) || !Array.isArray(names)) return undefined;
  if (values.length !== names.length || !values.every(Number.isFinite)) return undefined;
  return values.map((value, index) => `- \`${String(value)}\`: ${String(names[index])}`).join('\n');
}
