import { hasStatus } from './classify';

/** The wait that the server asks for, unless it asks for none or the header is junk. */
export function retryAfter(error: unknown): number | undefined {
  const text = (hasStatus(error) && error.headers?.get('Retry-After')?.trim()) || '';
  if (/^\d+$/.test(text)) return +text * 1000;
  // `Date.parse` alone would find a date in "1.5" or "-1".
  if (!/\d\d:\d\d:\d\d/.test(text)) return undefined;
  // The asctime form names no zone, and means GMT.
  const date = Date.parse(/ \d{4}$/.test(text) ? `${text} GMT` : text);
  return Number.isNaN(date) ? undefined : Math.max(0, date - Date.now());
}
