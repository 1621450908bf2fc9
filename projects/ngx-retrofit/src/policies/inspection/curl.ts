import { HttpRequest } from '@angular/common/http';
import { summarise } from '../../masking/body-summary';
import { CallMask } from '../../masking/call-mask';
import { CONTENT_TYPE, suggestContentType } from '../../request/headers';
import { cut } from './shown-text';

/** A command for a POSIX shell that sends the request, with its secrets masked. `url` is masked. */
export function curlOf(request: HttpRequest<unknown>, url: string, hide: CallMask): string {
  const { method, body } = request;
  const type = request.detectContentTypeHeader();
  const headers = hide.headers(type ? suggestContentType(request.headers, type) : request.headers);
  const lines = [
    // Without `--globoff`, curl takes the brackets of `a[]=1` for a range.
    `curl --globoff ${method === 'HEAD' ? '--head' : `--request ${quoted(method)}`} --url ${quoted(url)}`,
    ...Object.entries(headers).map(
      ([name, value]) => `--header ${quoted(value ? `${name}: ${value}` : `${name};`)}`,
    ),
    ...(body === null
      ? []
      : bodyOptions(body, request.headers.get(CONTENT_TYPE) ?? type ?? '', hide)),
  ];
  return lines.join(' \\\n  ');
}

function bodyOptions(body: unknown, type: string, { mask }: CallMask): string[] {
  if (body instanceof FormData) {
    const parts: string[] = [];
    // A file's own name could point curl at any file of the developer's.
    body.forEach((part, name) =>
      parts.push(
        typeof part === 'string'
          ? `--form-string ${quoted(`${name}=${cut(`${mask.field(name, part)}`)}`)}`
          : `--form ${quoted(`${name.replace(/[=@<;]/g, '_')}=@file`)}`,
      ),
    );
    return parts;
  }
  const text = summarise(body, type, mask);
  // What has no keys to mask by, or is too long to keep, is left for a file to hold.
  const isLeftOut = /^\[[^"]*, \d+ bytes\]$/.test(text) || cut(text) !== text;
  return [isLeftOut ? '--data-binary @body' : `--data-raw ${quoted(text)}`];
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}
