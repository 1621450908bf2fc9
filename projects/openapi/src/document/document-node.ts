import { InputError, type Warnings } from '../problems.js';
import { isObject, isScalar, type JsonObject } from './json.js';
import { type Files, splitReference } from './load-files.js';
import { decodePercent, describeLocation } from './location.js';
import { UnreadableError } from './read-bytes.js';

interface Context {
  readonly files: Files;
  readonly warnings: Warnings;
  /** What each `$ref` that has been followed points at. */
  readonly targets: Map<string, DocumentNode>;
}

/**
 * A value in the document that knows its place, so that whoever reads it can say where a fault is.
 * `null` counts as absent throughout, since many frameworks write it for what they leave out.
 */
export class DocumentNode {
  constructor(
    readonly value: unknown,
    readonly file: string,
    private readonly context: Context,
    private readonly parent?: DocumentNode,
    readonly key = '',
  ) {}

  /** Worked out on demand: millions of nodes are made, and few are asked where they are. */
  get keys(): readonly string[] {
    return this.parent ? [...this.parent.keys, this.key] : [];
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get pointer(): string {
    return this.keys.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
  }

  get place(): string {
    const file = describeLocation(new URL(this.file));
    return this.keys.length === 0 ? file : `${file} at ${this.keys.join(' > ')}`;
  }

  get(key: string): DocumentNode {
    return new DocumentNode(this.raw(key), this.file, this.context, this, key);
  }

  has(key: string): boolean {
    return (this.raw(key) ?? undefined) !== undefined;
  }

  raw(key: string): unknown {
    const { value } = this;
    const isPresent = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
    return isPresent ? (value as JsonObject)[key] : undefined;
  }

  /** YAML reads a name such as `2024` as a number, so any scalar passes for text. */
  text(key: string): string | undefined {
    const value = this.raw(key);
    return isScalar(value) && value !== '' ? String(value) : undefined;
  }

  flag(key: string): boolean | undefined {
    const value = this.text(key);
    return value === undefined ? undefined : value === 'true';
  }

  /** An empty list passes for an empty object: PHP and Lua cannot tell the two apart. */
  object(): JsonObject {
    if (isObject(this.value)) return this.value;
    if (!this.exists || (Array.isArray(this.value) && this.value.length === 0)) return {};
    return this.fail('must be an object');
  }

  expectObject(): void {
    this.object();
  }

  members(): DocumentNode[] {
    return Object.keys(this.object()).map((key) => this.get(key));
  }

  items(): DocumentNode[] {
    if (!this.exists) return [];
    if (!Array.isArray(this.value)) return this.fail('must be a list');
    return this.value.map((_, index) => this.get(String(index)));
  }

  withValue(value: unknown): DocumentNode {
    return new DocumentNode(value, this.file, this.context, this.parent, this.key);
  }

  get isReference(): boolean {
    return typeof this.raw('$ref') === 'string';
  }

  /** What this `$ref` points at. A dangling one is a warning and gives nothing. */
  target(): DocumentNode | undefined {
    const reference = this.text('$ref') ?? '';
    const known = this.context.targets.get(reference);
    if (known) return known;
    const [address, fragment] = splitReference(reference);
    const file = this.context.files.get(address);
    if (file && 'content' in file) {
      const root = new DocumentNode(file.content, address, this.context);
      const target = root.at(decodePercent(fragment)) ?? root.at(fragment);
      if (target) {
        this.context.targets.set(reference, target);
        return target;
      }
    }
    if (file && 'error' in file) {
      if (!(file.error instanceof UnreadableError)) throw file.error;
      this.warn(`cannot follow $ref, so it is unknown: ${file.error.message}`);
    } else {
      const isElsewhere = address !== this.file && URL.canParse(address);
      const name = `${isElsewhere ? describeLocation(new URL(address)) : ''}#${fragment}`;
      this.warn(`$ref ${name} points at nothing that can be read, so it is unknown`);
    }
    return undefined;
  }

  /** This node, or the end of its chain of `$ref`s. */
  resolved(): DocumentNode | undefined {
    return this.isReference ? DocumentNode.follow(this) : this;
  }

  warn(problem: string): void {
    this.context.warnings.add(`${this.place}: ${problem}`);
  }

  fail(problem: string): never {
    throw new InputError(this.place, problem);
  }

  private static follow(start: DocumentNode): DocumentNode | undefined {
    const seen = new Set<unknown>();
    let node: DocumentNode | undefined = start;
    while (node?.isReference) {
      if (seen.has(node.value)) {
        start.warn('its $refs go round in a circle, so it is unknown');
        return undefined;
      }
      seen.add(node.value);
      node = node.target();
    }
    return node;
  }

  private at(pointer: string): DocumentNode | undefined {
    if (pointer === '' || pointer === '/') return this;
    if (!pointer.startsWith('/')) return undefined;
    const keys = pointer
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    return this.descend(keys);
  }

  private descend(keys: readonly string[]): DocumentNode | undefined {
    const [first] = keys;
    if (first === undefined) return this;
    const child = this.get(first);
    if (child.exists) return child.descend(keys.slice(1));
    // springfox does not escape a slash in a model's name.
    const whole = this.get(keys.join('/'));
    return whole.exists ? whole : undefined;
  }
}
