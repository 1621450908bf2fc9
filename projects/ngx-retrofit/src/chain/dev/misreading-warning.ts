// `JSON.parse` and Angular's fetch back end misread some answers silently.
import { HttpRequest } from '@angular/common/http';
import { charsetOf } from '../../converters/body-text';
import { errorAt } from '../../request/endpoint';
import { isObject } from '../../request/values';
import { Client } from '../client';
import { warnOnce } from './warn-once';

const CURE = 'Read it with withConverters(exactJson()) or @Convert(exactJson()).';

export function warnOfMisreading(
  client: Client,
  request: HttpRequest<unknown>,
  body: unknown,
  contentType = '',
): void {
  const charset = charsetOf(contentType);
  const field = findRoundedInteger(body);
  const problems = [
    field !== undefined &&
      `${field ? JSON.stringify(field) : 'the answer'} is an integer past 2^53, and may have lost digits`,
    charset &&
      !/^utf-?8$/i.test(charset) &&
      `the answer is in ${charset}, and may be read as UTF-8`,
  ].filter(Boolean);
  if (!problems.length) return;
  const { message } = errorAt(request, `${problems.join('; ')}. ${CURE}`);
  warnOnce(client, request, 'misreading', message!);
}

/** The path of the first such number. A loop, because an answer may nest deeper than the stack. */
function findRoundedInteger(body: unknown): string | undefined {
  if (isRounded(body)) return '';
  // A Map is its own queue, and stops at the cycles that a mocked answer could hold.
  const paths = new Map<object, string>(isObject(body) ? [[body, '']] : []);
  for (const [container, path] of paths) {
    for (const [key, value] of Object.entries(container)) {
      if (isRounded(value)) return path + key;
      if (isObject(value)) paths.set(value, `${path}${key}.`);
    }
  }
  return undefined;
}

function isRounded(value: unknown): boolean {
  // A short form such as 6.02e+23 was written as a float, and has lost nothing.
  return Number.isInteger(value) && !Number.isSafeInteger(value) && `${value}`.length > 15;
}
