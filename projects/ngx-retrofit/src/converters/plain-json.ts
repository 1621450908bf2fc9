import { ParseError } from '../errors/api-error';
import { ReceivedBody } from './converter';
import { whyNotJson } from './json-in-body';

/** A body's text without the `)]}',` guard line, which Angular takes off too. */
export function jsonText(body: ReceivedBody): string {
  return body.text().replace(/^\)\]\}',?\n/, '');
}

export function parseJson(text: string, contentType: string): unknown {
  try {
    return text ? JSON.parse(text) : null;
  } catch {
    throw new ParseError({ message: whyNotJson(contentType, /^\s*</.test(text)) });
  }
}
