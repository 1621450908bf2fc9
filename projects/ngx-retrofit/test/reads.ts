import { TestRequest } from '@angular/common/http/testing';
import { tick } from '@angular/core/testing';
import { CacheStore, GET, POST, Url } from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { declare, sent, watch } from './calls';

export const getUrl = declare([GET()], [Url()]);
export const postUrl = declare([POST()], [Url()]);

/** Makes a call, answers if it is asked for, and says whether it was. Needs `fakeAsync`. */
export function asksServer(
  call: Observable<unknown> | string,
  options?: Parameters<TestRequest['flush']>[1],
): boolean {
  watch(typeof call === 'string' ? getUrl(call) : call);
  tick();
  const requests = sent();
  requests.forEach((request) => request.flush({ url: request.request.url }, options));
  return requests.length > 0;
}

/** A store as the manual shows one: it keeps JSON. */
export function jsonStore(texts = new Map<string, string>()): CacheStore {
  return {
    entries: () => [...texts].map(([key, text]) => [key, JSON.parse(text)]),
    set: (key, entry) => texts.set(key, JSON.stringify(entry)),
    delete: (key) => texts.delete(key),
  };
}
