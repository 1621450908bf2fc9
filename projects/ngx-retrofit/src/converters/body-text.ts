import { ParseError } from '../errors/api-error';
import { ReceivedBody } from './converter';

export function charsetOf(contentType: string): string | undefined {
  return /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType)?.[1];
}

function charsetByMark([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

export function receivedBody(bytes: Uint8Array, contentType: string): ReceivedBody {
  return {
    bytes,
    contentType,
    text(defaultCharset = 'utf-8') {
      const charset = charsetByMark(bytes) ?? charsetOf(contentType) ?? defaultCharset;
      try {
        return new TextDecoder(charset, { fatal: true }).decode(bytes);
      } catch {
        throw new ParseError({ message: `the answer cannot be read as ${charset}` });
      }
    },
  };
}
