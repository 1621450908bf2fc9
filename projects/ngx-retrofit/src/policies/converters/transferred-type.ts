import { HttpRequest, HttpResponse } from '@angular/common/http';
import { makeStateKey, TransferState } from '@angular/core';
import { Client } from '../../chain/client';
import { digest } from '../../data/digest';
import { peekHeader } from '../../request/headers';

/**
 * An answer's content type, also if it comes from the transfer cache, which drops headers. Asking
 * that cache to keep this one would replace the app's `includeHeaders`, which cannot be read. So the
 * server puts the type in the page by itself.
 */
export function transferredType(
  { method, urlWithParams, transferCache }: HttpRequest<unknown>,
  { headers, body }: HttpResponse<unknown>,
  { injector, isServer }: Client,
): string {
  const type = peekHeader(headers, 'content-type');
  const isNeeded = isServer ? type : !type;
  if (!isNeeded || transferCache === false || !(body instanceof ArrayBuffer)) return type;

  // The server may reach the back end under another origin. The length tells apart two answers to
  // one URL, and the digest keeps the query out of the page.
  const target = urlWithParams.replace(/^\w+:\/\/[^/]*/, '');
  const key = makeStateKey<string>(digest([method, target, body.byteLength].join()));
  const state = injector.get(TransferState);
  if (isServer) state.set(key, type);
  return state.get(key, type);
}
