import { withoutNull } from '../schema/combine-types.js';
import { shapeOf } from '../schema/inspect-types.js';
import { keyword, STRING } from '../schema/type-node.js';
import type { Operation } from './operation.js';

/** Spring documents the Java object that writes a stream or a file, as if it were sent as JSON. */
export function mendSpringAnswer(operation: Operation): Operation {
  const { answer } = operation;
  const type = withoutNull(answer.type);
  if (answer.format !== 'json' || type.kind !== 'model') return operation;
  const name = type.model.label.replace(/.*\./, '');
  const fields = shapeOf(type)?.properties.map((property) => property.name) ?? [];
  const isBare = fields.every((field) => field === 'timeout');
  if (name === 'SseEmitter' && isBare) {
    return {
      ...operation,
      answer: { format: 'events', type: STRING },
      stream: undefined,
      envelope: undefined,
    };
  }
  // An app may have a `Resource` of its own, so the name alone is not enough.
  const isResource =
    name.endsWith('Resource') &&
    (fields.includes('inputStream') ||
      ['filename', 'open', 'readable'].every((field) => fields.includes(field)));
  const isWriter = /^(StreamingResponseBody|ResponseBodyEmitter)$/.test(name) && isBare;
  if (!isResource && !isWriter) return operation;
  return { ...operation, answer: { format: 'blob', type: keyword('File') }, envelope: undefined };
}
