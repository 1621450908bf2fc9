import { unionMembers, withoutNull } from '../schema/combine-types.js';
import { findTags } from '../schema/find-tags.js';
import { shapeOf } from '../schema/inspect-types.js';
import {
  isKeyword,
  type Keyword,
  type Model,
  type ObjectType,
  type TypeNode,
} from '../schema/type-node.js';
import { printKey, printLiteral } from './print-text.js';

const KEYWORDS: Readonly<Record<Keyword, string>> = {
  string: 'z.string()',
  number: 'z.number()',
  boolean: 'z.boolean()',
  null: 'z.null()',
  never: 'z.never()',
  unknown: 'z.unknown()',
  void: 'z.unknown()',
  // JSON holds no files, so a binary property of an answer is whatever the server makes of it.
  Blob: 'z.unknown()',
  File: 'z.unknown()',
};

const HELPERS = {
  both: `/** Checks by one schema and then by the other. An intersection could not merge a Date with its text. */
function both<First extends z.ZodType>(first: First, second: z.ZodType): First {
  return z.pipe(first as z.ZodType, second) as unknown as First;
}`,
  dateTime: `function dateTime(): z.ZodType {
  const text = z.iso.datetime({ offset: true, local: true }).transform((iso) => new Date(iso));
  return z.union([text, z.date()], { error: 'Invalid input: expected an ISO 8601 date and time' });
}`,
} as const;

/** Writes types as zod 4 expressions that keep unknown properties. */
export class ZodExpressions {
  private readonly used = new Set<string>();

  constructor(private readonly nameOf: (model: Model) => string) {}

  /** The source of the functions that the expressions so far call. */
  helpers(): string[] {
    return Object.entries(HELPERS)
      .filter(([name]) => this.used.has(name))
      .map(([, source]) => source);
  }

  /** A model with bases becomes one object, so that each property is checked once. */
  ofModel({ type }: Model): string {
    return this.of((type.kind === 'intersection' && shapeOf(type)) || type);
  }

  of(type: TypeNode): string {
    switch (type.kind) {
      case 'keyword':
        if (type.format === 'date-time') return this.call('dateTime');
        return type.format === 'int64' ? 'z.union([z.string(), z.number()])' : KEYWORDS[type.name];
      case 'literal':
        return `z.literal(${printLiteral(type.value)})`;
      case 'array':
        return `z.array(${this.of(type.item)})`;
      case 'tuple': {
        const items = type.items.map(
          (item, place) => `${this.of(item)}${place < type.minItems ? '' : '.optional()'}`,
        );
        return `z.tuple([${items.join(', ')}]${type.rest ? `, ${this.of(type.rest)}` : ''})`;
      }
      case 'union': {
        const isNullable = type.members.some((member) => isKeyword(member, 'null'));
        return `${this.choice(unionMembers(withoutNull(type)))}${isNullable ? '.nullable()' : ''}`;
      }
      case 'intersection':
        return type.members
          .map((member) => this.of(member))
          .reduce((first, second) => this.call('both', first, second));
      case 'model':
        return this.nameOf(type.model);
      case 'object':
        return this.object(type);
    }
  }

  private choice(members: readonly TypeNode[]): string {
    if (members.length === 1 && members[0]) return this.of(members[0]);
    const literals = members.flatMap((member) =>
      member.kind === 'literal' ? [printLiteral(member.value)] : [],
    );
    if (literals.length === members.length) return `z.literal([${literals.join(', ')}])`;
    const tags = findTags(members);
    if (!tags) {
      // The first member that fits wins, so a date has to be tried before plain text.
      const isDate = (member: TypeNode): number =>
        Number(member.kind === 'keyword' && member.format === 'date-time');
      const ordered = members.toSorted((a, b) => isDate(b) - isDate(a));
      return `z.union([${ordered.map((member) => this.of(member)).join(', ')}])`;
    }
    // Trying every member would take exponential time on a recursive model, and blur the issues.
    const options = [...tags.members].map(([member, values]) => {
      const tag = `z.literal([${values.map(printLiteral).join(', ')}])`;
      return this.call(
        'both',
        `z.looseObject({ ${printKey(tags.name)}: ${tag} })`,
        this.of(withoutTag(member, tags.name)),
      );
    });
    return `z.discriminatedUnion(${printLiteral(tags.name)}, [${options.join(', ')}])`;
  }

  private object({ properties, rest }: ObjectType): string {
    const members = properties
      // Where `constructor` or the like is absent, zod would find the one that every object inherits.
      .filter(
        ({ name, required }) => name !== '__proto__' && (required || !(name in Object.prototype)),
      )
      .map(
        ({ name, type, required }) =>
          `${printKey(name)}: ${this.of(type)}${required ? '' : '.optional()'}`,
      );
    const isOpen = !rest || isKeyword(rest, 'never') || isKeyword(rest, 'unknown');
    return `z.looseObject({ ${members.join(', ')} })${isOpen ? '' : `.catchall(${this.of(rest)})`}`;
  }

  private call(helper: keyof typeof HELPERS, ...args: string[]): string {
    this.used.add(helper);
    return `${helper}(${args.join(', ')})`;
  }
}

/** `Cat` of `Cat & { kind: 'cat' }`, whose tag has been checked already. */
function withoutTag(member: TypeNode, name: string): TypeNode {
  if (member.kind !== 'intersection') return member;
  const isTag = (part: TypeNode): boolean =>
    part.kind === 'object' &&
    !part.rest &&
    part.properties.every((property) => property.name === name);
  return { ...member, members: member.members.filter((part) => !isTag(part)) };
}
