import { z } from 'zod';
import { models } from '../models';
import { Code } from './envelope';
import { COMMON_PARAMS } from './mount';
import type { Operation } from './operation';

type JsonSchema = z.core.JSONSchema.BaseSchema;

const BINARY: JsonSchema = { type: 'string', format: 'binary' };
const MEDIA_TYPES = {
  json: 'application/json',
  form: 'application/x-www-form-urlencoded',
  file: 'multipart/form-data',
};

const componentPath = (id: string): string => `#/components/schemas/${id}`;

/** Takes off the keys that only a free-standing JSON Schema has. */
function embedded(schema: JsonSchema): JsonSchema {
  return { ...schema, $schema: undefined, $id: undefined };
}

function schemaOf(schema: z.ZodType): JsonSchema {
  const id = models.get(schema)?.id;
  if (id) return { $ref: componentPath(id) };
  if (schema instanceof z.ZodArray) {
    return { type: 'array', items: schemaOf(schema.element as z.ZodType) };
  }
  return embedded(z.toJSONSchema(schema, { io: 'input' }));
}

function parametersOf({ path, query }: Operation): object[] {
  const { properties = {}, required = [] } = query ? schemaOf(query) : {};
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema,
    })),
  ];
}

function requestBodyOf({ body }: Operation): object | undefined {
  if (!body) return;
  const schema =
    body.as === 'file'
      ? { type: 'object', properties: { file: BINARY }, required: ['file'] }
      : schemaOf(body.schema);
  return { required: true, content: { [MEDIA_TYPES[body.as]]: { schema } } };
}

function answerOf({ answer }: Operation): object {
  if (answer === 'file') {
    return { description: 'A file.', content: { 'application/octet-stream': { schema: BINARY } } };
  }
  if (answer === 'events') {
    const content = { 'text/event-stream': { schema: { type: 'string' } } };
    return { description: 'Server-sent events.', content };
  }
  const schema = {
    type: 'object',
    properties: { header: { $ref: componentPath('AnswerHeader') }, data: schemaOf(answer) },
    required: ['header', 'data'],
  };
  return { description: 'An envelope.', content: { 'application/json': { schema } } };
}

function componentSchemas(): Record<string, JsonSchema> {
  const { schemas } = z.toJSONSchema(models, { uri: componentPath, io: 'input' });
  const codes = Object.entries(Code).map(([meaning, code]) => `"${code}": ${meaning}`);
  return {
    AnswerHeader: {
      type: 'object',
      properties: {
        code: { type: 'string', description: codes.join(', '), examples: [Code.success] },
        message: { type: 'string' },
      },
      required: ['code', 'message'],
    },
    ...Object.fromEntries(Object.entries(schemas).map(([id, schema]) => [id, embedded(schema)])),
  };
}

/** The OpenAPI 3.1 document of the given routes. */
export function describeApi(operations: Operation[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of operations) {
    (paths[operation.path] ??= {})[operation.method] = {
      operationId: operation.id,
      tags: [operation.tag],
      summary: operation.summary,
      security: operation.access && !operation.bearer ? [] : undefined,
      parameters: parametersOf(operation),
      requestBody: requestBodyOf(operation),
      responses: { 200: answerOf(operation) },
    };
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'Order Desk',
      version: '1.0.0',
      description: `Every route but those tagged "controls" needs the query parameters ${COMMON_PARAMS.join(' and ')}.`,
    },
    servers: [{ url: '/api' }],
    security: [{ bearer: [] }],
    paths,
    components: {
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
      schemas: componentSchemas(),
    },
  };
}
