import { HttpParameterCodec, HttpParams } from '@angular/common/http';
import { encode, STRICT_CODEC } from './percent-encoding';
import { refuse } from './refusal';
import { entriesOf, isObject, itemsOf, resolve, toText } from './values';

/** How lists and nested objects are spelt in a query or a form. */
export interface Formats {
  /** `'repeat'` (`a=1&a=2`, the default), `'comma'`, `'space'`, `'pipe'` or `'brackets'` (`a[]=1`). */
  arrays?: 'repeat' | 'comma' | 'space' | 'pipe' | 'brackets';
  /** `'brackets'` (`a[b]=1`, the default) or `'dots'` (`a.b=1`). */
  objects?: 'brackets' | 'dots';
}

/** Options of a query or form parameter. */
export interface PairOptions extends Formats {
  /** The name and the value are percent-encoded already. */
  encoded?: boolean;
}

const MAX_DEPTH = 32;
const DELIMITERS: Partial<Record<string, string>> = { comma: ',', space: '%20', pipe: '%7C' };

/** Inherits no names, as `Object.create(null)` would, but stays on the engine's fast path. */
const NO_NAMES: object = /* @__PURE__ */ Object.create(null);

/** Params whose text is written once, though each clone of a request asks for it. */
class WrittenParams extends HttpParams {
  private text = '';

  constructor(values: Record<string, string[]>, encoder: HttpParameterCodec) {
    super({ fromObject: values, encoder });
    for (const name in values) {
      for (const value of values[name]) {
        this.text += `${this.text && '&'}${encode(name)}=${encoder.encodeValue(value)}`;
      }
    }
  }

  override toString(): string {
    return this.text;
  }
}

/** The names and values of a query string or a form, as they are being collected. */
export class Pairs {
  readonly values: Record<string, string[]> = Object.create(NO_NAMES);
  /** Pieces that are encoded already, and so cannot pass through `HttpParams`. */
  readonly verbatim: string[] = [];
  private codec = STRICT_CODEC;

  constructor(private readonly defaults: Formats) {}

  add(name: string, argument: unknown, options: PairOptions, depth = 0): void {
    const value = resolve(argument);
    if (value == null) return;
    if (!isObject(value)) return this.addText(name, toText(value), options);
    if (depth === MAX_DEPTH) refuse(`is circular or nested past ${MAX_DEPTH} levels`);

    const items = itemsOf(value);
    if (!items) {
      const dots = (options.objects ?? this.defaults.objects) === 'dots';
      for (const [key, item] of entriesOf(value)) {
        this.add(dots ? `${name}.${key}` : `${name}[${key}]`, item, options, depth + 1);
      }
    } else if (items.some(isObject)) {
      items.forEach((item, index) => this.add(`${name}[${index}]`, item, options, depth + 1));
    } else if (items.length) {
      this.addList(name, items.map(toText), options);
    }
  }

  toParams(): HttpParams {
    return new WrittenParams(this.values, this.codec);
  }

  /** Whether the values can join any `HttpParams`. Delimited lists need the codec of `toParams`. */
  isPlain(): boolean {
    return this.codec === STRICT_CODEC;
  }

  private addList(name: string, texts: string[], options: PairOptions): void {
    const format = options.arrays ?? this.defaults.arrays ?? 'repeat';
    const delimiter = DELIMITERS[format];
    if (!delimiter) {
      for (const text of texts)
        this.addText(format === 'repeat' ? name : `${name}[]`, text, options);
      return;
    }
    const list = texts.join(options.encoded ? delimiter : decodeURIComponent(delimiter));
    // Items are encoded one by one, so that a comma in an item differs from a comma between two.
    const { encodeValue } = this.codec;
    this.codec = {
      ...STRICT_CODEC,
      encodeValue: (text) =>
        text === list ? texts.map(encode).join(delimiter) : encodeValue(text),
    };
    this.addText(name, list, options);
  }

  private addText(name: string, text: string, options: PairOptions): void {
    if (options.encoded) this.addVerbatim(`${name}=${text}`);
    else (this.values[name] ??= []).push(text);
  }

  addVerbatim(piece: string): void {
    // A URL parser would drop these, or all that follows them.
    this.verbatim.push(piece.replace(/[\0- #]/g, encode));
  }
}
