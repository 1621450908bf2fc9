import { HttpParameterCodec } from '@angular/common/http';

/** Percent-encodes all but the characters that RFC 3986 calls unreserved. */
export function encode(text: string): string {
  return /^[\w.~-]*$/.test(text)
    ? text
    : encodeURIComponent(text).replace(
        /[!'()*]/g,
        (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
      );
}

/** Angular's own codec leaves `=`, `;`, `,` and others bare, which some servers split on. */
export const STRICT_CODEC: HttpParameterCodec = {
  encodeKey: encode,
  encodeValue: encode,
  decodeKey: decodeURIComponent,
  decodeValue: decodeURIComponent,
};

/** Leaves a text alone that is not encoded after all. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // As in `50%.txt`.
    return text;
  }
}
