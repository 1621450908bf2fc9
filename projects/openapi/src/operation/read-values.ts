import type { DocumentNode } from '../document/document-node.js';
import { canBe, isAlways, isList, isObjectLike } from '../schema/inspect-types.js';
import { joinParagraphs, readDocs } from '../schema/schema-docs.js';
import type { SchemaReader } from '../schema/schema-reader.js';
import { isKeyword, STRING } from '../schema/type-node.js';
import { isJson } from './media-types.js';
import type { ArrayFormat, Value } from './operation.js';

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** OpenAPI says to ignore the first three; a browser will not let a script set the others. */
const MANAGED_HEADERS = /^(accept|content-type|authorization|content-length|cookie|host)$/i;

const DELIMITERS = new Map<string, ArrayFormat>([
  ['form', 'comma'],
  ['spaceDelimited', 'space'],
  ['pipeDelimited', 'pipe'],
]);

export function readParameter(parameter: DocumentNode, schemas: SchemaReader): Value {
  const [media] = parameter.get('content').members();
  const isSwaggerStyle = !media && !parameter.get('schema').exists && parameter.get('type').exists;
  const schema = isSwaggerStyle ? parameter : (media ?? parameter).get('schema');
  const docs = readDocs(parameter);
  const value: Value = {
    name: parameter.text('name') ?? '',
    type: schema.exists ? schemas.read(schema) : STRING,
    required: parameter.flag('required') ?? false,
    description: docs.description ?? schema.text('description'),
    deprecated: docs.deprecated,
  };
  return media && isJson(media.key) ? asText(value, 'Pass it as JSON text.') : value;
}

export function readQueryValue(parameter: DocumentNode, schemas: SchemaReader): Value {
  const value = withListStyle(readParameter(parameter, schemas), parameter);
  if (!isAlways(value.type, isObjectLike) || parameter.text('style') === 'deepObject') return value;
  return isExploded(parameter)
    ? { ...value, spread: true }
    : asText(value, 'Pass its keys and values joined into one string.');
}

/** Applies the `style` and `explode` of a query parameter or of a form field's encoding. */
export function withListStyle(value: Value, styled: DocumentNode): Value {
  const style = styled.text('style') ?? 'form';
  if (style === 'deepObject') return { ...value, arrays: 'brackets' };
  return isExploded(styled) || !canBe(value.type, isList)
    ? value
    : { ...value, arrays: DELIMITERS.get(style) };
}

export function readHeaders(parameters: readonly DocumentNode[], schemas: SchemaReader): Value[] {
  return parameters.flatMap((parameter) => {
    const value = readParameter(parameter, schemas);
    if (MANAGED_HEADERS.test(value.name)) return [];
    if (HEADER_NAME.test(value.name)) return [withoutObjects(value)];
    parameter.warn(`"${value.name}" cannot be a header's name, so it is left out`);
    return [];
  });
}

/** The library has no way to write an object into a path or a header. */
export function withoutObjects(value: Value): Value {
  if (isKeyword(value.type, 'unknown')) return { ...value, type: STRING };
  if (!canBe(value.type, isObjectLike)) return value;
  return asText(value, 'Pass it as the text that the server expects.');
}

function isExploded(styled: DocumentNode): boolean {
  return styled.flag('explode') ?? (styled.text('style') ?? 'form') === 'form';
}

export function asText(value: Value, advice: string): Value {
  return { ...value, type: STRING, description: joinParagraphs([value.description, advice]) };
}
