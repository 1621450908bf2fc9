import { DirectedTypes } from '../schema/directed-types.js';
import type { TypeNode } from '../schema/type-node.js';
import type { Operation, Value } from './operation.js';

/** Makes requests and answers require only what travels their way. */
export function fitDirections(operations: readonly Operation[]): Operation[] {
  const requests = new DirectedTypes('requests', operations.flatMap(sentTypes));
  const answers = new DirectedTypes(
    'answers',
    operations.flatMap(({ answer, stream }) =>
      stream ? [answer.type, stream.type] : [answer.type],
    ),
  );
  const fitValue = (value: Value): Value => ({ ...value, type: requests.fit(value.type) });
  return operations.map(({ body, query, answer, stream, ...others }) => ({
    ...others,
    query: query.map(fitValue),
    body:
      body?.kind === 'whole'
        ? { ...body, type: requests.fit(body.type) }
        : body && { ...body, values: body.values.map(fitValue) },
    answer: { ...answer, type: answers.fit(answer.type) },
    stream: stream && { ...stream, type: answers.fit(stream.type) },
  }));
}

function sentTypes({ body, query }: Operation): TypeNode[] {
  const carried = body?.kind === 'whole' ? [body] : (body?.values ?? []);
  return [...query, ...carried].map(({ type }) => type);
}
