import type { DocumentNode } from '../document/document-node.js';
import type { OperationSource } from '../document/list-operations.js';
import { withoutNull } from '../schema/combine-types.js';
import { canBe, isList, isObjectLike } from '../schema/inspect-types.js';
import type { SchemaReader } from '../schema/schema-reader.js';
import { STRING } from '../schema/type-node.js';
import type { Value } from './operation.js';
import { asSimpleValue, orText, readParameter } from './read-values.js';

/** `{id}`, also with a router's constraint left in: `{id:\d{4}}`, `{*rest}`, `{id?}`. */
const PLACEHOLDER = /\{[*+]*([^{}:?*]+)[?*]?(?::(?:[^{}]|\{[^{}]*\})*)?\}/g;

/** `:id`, `*rest` and `<int:id>` where a segment starts, and the second of `:from-:to`. */
const ROUTER_PLACEHOLDER =
  /(?<=\/|\/:\w+[-.])(?:[:*]([A-Za-z_]\w*)(?:\([^()/]*\))?(?:[*+]|\?(?=\/|$))?|<(?:\w+:)?(\w+)>)/g;

interface Route {
  readonly namingPath: string;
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
  const segmentValueOf = (name: string): Value => {
    const value = valueOf(name);
    const isRest = !value.spelling && spansSegments(name, source.path, declared.get(name));
    return isRest ? { ...value, spelling: { kind: 'segments' } } : value;
  };

  const asWritten = new Map<string, string>();
  const template = normalise(source.path, declared).replace(
    ROUTER_PLACEHOLDER,
    (whole, marked: string | undefined, bracketed: string | undefined) => {
      const name = marked ?? bracketed ?? '';
      if (!declared.has(name))
        source.node.warn(`no parameter describes ${whole}, so it is taken for a string argument`);
      asWritten.set(`{${name}}`, whole);
      return `{${name}}`;
    },
  );
  const [route = '', ...search] = template.split('?');
  const values = new Map<string, Value>();
  const path = route.replace(/\{([^{}]+)\}|[{}]/g, (brace, name: string | undefined) => {
    if (name === undefined) return encodeURIComponent(brace);
    const value = values.get(name) ?? {
      ...segmentValueOf(name),
      name: placeholderName(name, values),
    };
    values.set(name, value);
    return `${stylePrefix(declared.get(name), value)}{${value.name}}`;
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
  const whole = fixed.length > 0 ? `${path}?${fixed.join('&')}` : path;
  return {
    path: whole,
    namingPath: whole.replace(
      /\{[^{}]+\}/g,
      (placeholder) => asWritten.get(placeholder) ?? placeholder,
    ),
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
      .replace(/(?<=\/)[:*](\w+)(?![\w(*+]|[-.]:)/g, (whole, name: string) =>
        declared.has(name) ? `{${name}}` : whole,
      )
      .replace(/#.*/s, '')
      .replace(/[\p{Cc}\\]/gu, encodeURIComponent)
  );
}

/** Whether it stands for the rest of a path, in the words of any of the usual routers. */
function spansSegments(name: string, path: string, parameter: DocumentNode | undefined): boolean {
  const flags = ['x-multi-segment', 'x-ms-skip-url-encoding', 'allowReserved'];
  if (
    flags.some((flag) => parameter?.flag(flag)) ||
    parameter?.get('schema').text('format') === 'path'
  )
    return true;
  const marked = [
    '{*#}',
    '{**#}',
    '{+#}',
    '{#*}',
    '{#+}',
    '{#...}',
    '{#=**}',
    '{#:path}',
    '{#:.*}',
    '<path:#>',
    '/:#*',
    '/:#+',
  ];
  return (
    /^[*+]|(\+|\.\.\.|=.*[*/].*)$/.test(name) ||
    path.endsWith(`/*${name}`) ||
    marked.some((form) => path.includes(form.replace('#', () => name)))
  );
}

function readPathValue(parameter: DocumentNode, schemas: SchemaReader): Value {
  const read = readParameter(parameter, schemas);
  const isExploded = parameter.flag('explode') ?? false;
  const prefix = stylePrefix(parameter);
  const isObject = canBe(read.type, isObjectLike);
  const isSpelled = isObject || (isExploded && prefix !== '' && canBe(read.type, isList));
  const between = !isExploded || prefix === '' ? ',' : isObject ? prefix.charAt(0) : prefix;
  const value = isSpelled
    ? orText(
        { ...read, type: withoutNull(read.type) },
        { kind: 'inPath', between, afterKey: isExploded ? '=' : ',' },
      )
    : asSimpleValue(read, parameter);
  return { ...value, type: withoutNull(value.type), required: true };
}

function stylePrefix(parameter: DocumentNode | undefined, value?: Value): string {
  // An exploded matrix object is `;a=1;b=2`, with no name of its own.
  if (value?.spelling?.kind === 'inPath' && value.spelling.between === ';') return ';';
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
