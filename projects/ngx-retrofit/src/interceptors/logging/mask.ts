import { parseOr } from '../../converters/json-in-body';

const MASK = '***';
const SECRET_NAME =
  /pass(w|phrase|code|\b)|pwd|token|secret|key(?!word)|authorization|cookie|credential/i;
const JWT = /\beyJ[\w-]+\.[\w-]+\.[\w-]*/g;
const PAIR = /(^|[?&#;\s])([^?&#;\s=]+)=([^&]*)/g;

/** Hides the secrets in what is logged about one attempt. */
export class Mask {
  /** `names` are secret besides the usual ones; `token` is hidden wherever it is echoed. */
  constructor(
    private readonly names: readonly string[],
    private readonly token: string | undefined,
  ) {}

  /** A value under a name. A name such as `user[pin]` or `user.pin` counts by each of its parts. */
  field(name: string, value: unknown): unknown {
    const parts = [name, ...name.split(/[[\].]/)].map((part) => part.toLowerCase());
    if (SECRET_NAME.test(name) || this.names.some((own) => parts.includes(own.toLowerCase()))) {
      return MASK;
    }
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
      .replace(PAIR, (pair, lead: string, name: string, value: string) => {
        const [[plainName, plain]] = new URLSearchParams(`${name}=${value}`);
        return this.field(plainName, plain) === plain ? pair : `${lead}${name}=${MASK}`;
      });
  }
}
