import type { DocumentNode } from '../document/document-node.js';
import type { OperationSource } from '../document/list-operations.js';
import { withoutNull } from '../schema/combine-types.js';
import { canBe, isList } from '../schema/inspect-types.js';
import type { SchemaReader } from '../schema/schema-reader.js';
import { STRING } from '../schema/type-node.js';
import type { Value } from './operation.js';
import { asText, readParameter, withoutObjects } from './read-values.js';

/** `{id}`, also with a router's constraint left in: `{id:\d{4}}`, `{*rest}`, `{id?}`. */
const PLACEHOLDER = /\{[*+]*([^{}:?*]+)[?*]?(?::(?:[^{}]|\{[^{}]*\})*)?\}/g;

interface Route {
  readonly path: string;
  readonly pathValues: readonly Value[];
  /** Placeholders that the document wrote into the path's query string. */
  readonly query: readonly Value[];
}

/** Makes the path and its parameters agree, as the library demands and documents often do not. */
export function readPath(source: OperationSource, schemas: SchemaReader): Route {
  const inPath = source.parameters.filter((parameter) => parameter.text('in') === 'path');
  const declared = new Map(inPath.map((parameter) => [parameter.text('name') ?? '', parameter]));
  const unused = new Map(declared);
  const valueOf = (name: string): Value => {
    unused.delete(name);
    const parameter = declared.get(name);
    return parameter ? readPathValue(parameter, schemas) : { name, type: STRING, required: true };
  };

  const [route = '', ...search] = normalise(source.path, declared).split('?');
  const values = new Map<string, Value>();
  const path = route.replace(/\{([^{}]+)\}|[{}]/g, (brace, name: string | undefined) => {
    if (name === undefined) return encodeURIComponent(brace);
    const value = values.get(name) ?? { ...valueOf(name), name: placeholderName(name, values) };
    values.set(name, value);
    return `${stylePrefix(declared.get(name))}{${value.name}}`;
  });

  const query: Value[] = [];
  const fixed = search
    .join('?')
    .split('&')
    .filter((pair) => {
      const [, key, name] = /^([^={}]+)=\{([^{}]+)\}$/.exec(pair) ?? [];
      if (key && name) query.push({ ...valueOf(name), name: key });
      return pair !== '' && !/[{}]/.test(pair);
    });
  for (const [name, parameter] of unused) {
    parameter.warn(`the path has no {${name}}, so this parameter is left out`);
  }
  return {
    path: fixed.length > 0 ? `${path}?${fixed.join('&')}` : path,
    pathValues: [...values.values()],
    query,
  };
}

function normalise(path: string, declared: ReadonlyMap<string, unknown>): string {
  return (
    `/${path.trim().replace(/^\/+/, '')}`
      // springfox lists query parameters as `{?page,size}` to tell overloads apart.
      .replace(/\{[?&][^{}]*\}/g, '')
      .replace(PLACEHOLDER, (whole, name: string) =>
        declared.has(whole.slice(1, -1)) ? whole : `{${name}}`,
      )
      .replace(/(?<=\/)[:*](\w+)/g, (whole, name: string) =>
        declared.has(name) ? `{${name}}` : whole,
      )
      .replace(/#.*/s, '')
      .replace(/[\p{Cc}\\]/gu, encodeURIComponent)
  );
}

function readPathValue(parameter: DocumentNode, schemas: SchemaReader): Value {
  const read = withoutObjects(readParameter(parameter, schemas));
  const value = { ...read, type: withoutNull(read.type), required: true };
  if (!canBe(value.type, isList) || !stylePrefix(parameter) || !parameter.flag('explode')) {
    return value;
  }
  parameter.warn('an exploded label or matrix list cannot be sent, so it takes one item');
  return asText(value, 'Takes one item.');
}

function stylePrefix(parameter: DocumentNode | undefined): string {
  const style = parameter?.text('style');
  if (style === 'matrix') return `;${encodeURIComponent(parameter?.text('name') ?? '')}=`;
  return style === 'label' ? '.' : '';
}

/** A placeholder's name never reaches the server, so an awkward one can be changed. */
function placeholderName(name: string, earlier: ReadonlyMap<string, Value>): string {
  const taken = new Set([...earlier.values()].map((value) => value.name));
  const plain = name.replace(/[^\w-]+/g, '_').replace(/^[^a-z]+/i, '') || 'value';
  let unique = plain;
  for (let count = 2; taken.has(unique); count++) unique = `${plain}${count}`;
  return unique;
}
