import { suggestContentType } from './headers';
import { bytesOf, checkJson } from './json-body';
import { PairOptions, Pairs } from './pairs';
import { Draft } from './request-plan';
import { isObject, itemsOf, resolve, toText } from './values';

export const FORM_TYPE = 'application/x-www-form-urlencoded';

export function writeFields(draft: Draft, fields: [string, unknown][], options: PairOptions): void {
  const form = (draft.form ??= new Pairs(draft.plan.formats));
  for (const [name, value] of fields) form.add(name, value, options);
  const params = form.toParams();
  draft.body = form.verbatim.length
    ? [...form.verbatim, `${params}`].filter(Boolean).join('&')
    : params;
  draft.headers = suggestContentType(draft.headers, FORM_TYPE);
}

export function writeParts(draft: Draft, parts: [string, unknown][], filename?: string): void {
  const form = (draft.body ??= new FormData()) as FormData;
  for (const [name, value] of parts) appendPart(form, name, value, filename);
}

export function appendPart(
  form: FormData,
  name: string,
  argument: unknown,
  filename?: string,
): void {
  const value = resolve(argument);
  if (value == null) return;
  const isFileList = typeof FileList !== 'undefined' && value instanceof FileList;
  for (const item of isFileList ? Array.from(value) : (itemsOf(value) ?? [value])) {
    if (!isObject(item)) form.append(name, toText(item));
    // Engines differ on whether an undefined third argument is the name "undefined".
    else if (filename) form.append(name, toBlob(item), filename);
    else form.append(name, toBlob(item));
  }
}

function toBlob(value: object): Blob {
  if (value instanceof Blob) return value;
  if (value instanceof ArrayBuffer) return new Blob([value]);
  if (ArrayBuffer.isView(value)) return new Blob([bytesOf(value)]);
  checkJson(value);
  return new Blob([JSON.stringify(value)], { type: 'application/json' });
}
