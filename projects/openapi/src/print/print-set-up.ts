import type { Envelope } from '../envelope/find-envelope.js';
import type { Operation } from '../operation/operation.js';
import { printLiteral } from './print-text.js';

/** The lines that tell the user how to provide the client that the services expect. */
export function printSetUp(
  basePath: string,
  client: string | undefined,
  envelope: Envelope | undefined,
  operations: readonly Operation[],
): string[] {
  const name = client ? `name: ${printLiteral(client)}, ` : '';
  const config = `{ ${name}baseUrl: ${printLiteral(basePath)} }`;
  const lead =
    'Provide the client, with your server in front of baseUrl if it is on another origin:';
  if (!envelope) return [lead, '', `  provideRetrofit(${config})`];

  const outside = operations.filter(({ skipsEnvelope }) => skipsEnvelope).length;
  const lines = [
    lead,
    '',
    '  provideRetrofit(',
    `    ${config},`,
    `    withEnvelope({ ${printEnvelopeOptions(envelope)} }),`,
    '  )',
    '',
    envelope.code === undefined
      ? 'The envelope has no code, so every 2xx answer counts as a success: that is yours to confirm.'
      : 'The success code is yours to confirm: check it against your back end.',
  ];
  if (outside > 0) {
    lines.push(
      `Answers outside the envelope: ${outside} of ${operations.length}, marked @Envelope(false).`,
    );
  }
  if (envelope.sharedFields.length > 0) {
    lines.push(
      `Fields of the envelope that are not returned: ${envelope.sharedFields.join(', ')}.`,
    );
  }
  return lines;
}

function printEnvelopeOptions({ code, message, data, success }: Envelope): string {
  const paths = Object.entries({ code, message, data }).flatMap(([key, path]) =>
    path === undefined ? [] : [`${key}: ${printLiteral(path)}`],
  );
  // Codes compare as text, so a number needs no quotes and a boolean can have them.
  const text = String(success);
  const value = /^(0|-?[1-9]\d{0,14})$/.test(text) ? text : printLiteral(text);
  return [...paths, `success: ${code === undefined ? '() => true' : value}`].join(', ');
}
