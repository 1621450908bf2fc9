import { parseOr } from '../../converters/json-in-body';

const MASK = '***';
const SECRET_NAME =
  /pass(?!enger|port|age|ive)|pwd|psw|token|secret|key(?!word)|authorization|cookie|credential/i;
const JWT = /\beyJ[\w-]+\.[\w-]+\.[\w-]*/g;
const NAME_OF_A_PAIR = /(?:^|[?#;\s=])([^?#;\s=]+)(?==)/g;
const ENCODED_VALUE = /=([^&=\s%]*%[^&\s]*)/g;

/** Hides the secrets in what is logged about one attempt. */
export class Mask {
  /** `names` are secret besides the usual ones; `token` is hidden wherever it is echoed. */
  constructor(
    private readonly names: readonly string[],
    private readonly token: string | undefined,
  ) {}

  /** A value under a name. */
  field(name: string, value: unknown): unknown {
    if (this.isSecret(name)) return MASK;
    return typeof value === 'string' ? this.text(value) : value;
  }

  json(value: unknown): string {
    return JSON.stringify(value, (name, item) => this.field(name, item)).replace(JWT, MASK);
  }

  /** A URL, a form, or any text that might hold one, or JSON. */
  text(text: string): string {
    const embedded = /^\s*[[{]/.test(text) && parseOr(text, false);
    if (embedded) return this.json(embedded);
    // A very short token would be found in innocent words.
    return (this.token && this.token.length > 7 ? text.replaceAll(this.token, MASK) : text)
      .replace(JWT, MASK)
      .replace(/\/\/[^/?#\s]*@/g, `//${MASK}@`)
      .replace(ENCODED_VALUE, (whole, value: string) => {
        const plain = decode(value);
        return plain === value || this.text(plain) === plain ? whole : `=${MASK}`;
      })
      .replace(/[^&]+/g, (pair) => this.cutAtSecret(pair));
  }

  /** Where a secret value ends cannot be known, so all is hidden up to the next `&`. */
  private cutAtSecret(text: string): string {
    for (const { 0: match, 1: name, index } of text.matchAll(NAME_OF_A_PAIR)) {
      if (this.isSecret(decode(name))) return `${text.slice(0, index)}${match}=${MASK}`;
    }
    return text;
  }

  /** A name such as `user[pin]` or `user.pin` counts by each of its parts. */
  private isSecret(name: string): boolean {
    const parts = [name, ...name.split(/[[\].]/)].map((part) => part.toLowerCase());
    return SECRET_NAME.test(name) || this.names.some((own) => parts.includes(own.toLowerCase()));
  }
}

/** Unlike `decodeURIComponent`, it takes a stray `%`. */
function decode(text: string): string {
  return new URLSearchParams(`=${text}`).get('')!;
}
