import { NameScope } from '../naming/name-scope.js';
import { pascalCase } from '../naming/words.js';
import { isKeyword, type Model, modelsIn, type TypeNode } from '../schema/type-node.js';
import type { Method, Service } from '../service/service.js';
import { printNames } from './print-text.js';
import type { TypePrinter } from './type-printer.js';
import { ZodExpressions } from './zod-expressions.js';

/**
 * Each schema is one call that is marked as pure, so a bundler drops those that nothing uses.
 * Being lazy, schemas can refer to each other in any order, and cost nothing until an answer comes.
 */
const SCHEMA_HELPER = `/** A schema that is built when it is first used. */
function schema<T>(build: () => z.ZodType): z.ZodType<T> {
  return z.lazy(build) as z.ZodType<T>;
}`;

/** Writes `schemas.ts`: a zod schema for each model, and for each answer that is not just a model. */
export class SchemaPrinter {
  private readonly answers: { name: string; type: TypeNode }[] = [];
  private readonly scope = new NameScope([]);
  private readonly zod = new ZodExpressions((model) => this.nameOf(model));

  constructor(private readonly types: TypePrinter) {}

  /** The schema that checks a method's answer. Nothing where there is nothing to check. */
  nameForAnswer({ name, answer: { format, type } }: Method, service: Service): string | undefined {
    const isPlainText = (format === 'text' || format === 'events') && isKeyword(type, 'string');
    const isOpen = isKeyword(type, 'unknown') || isKeyword(type, 'void');
    if (format === 'none' || format === 'blob' || isPlainText || isOpen) return undefined;
    if (type.kind === 'model') return this.nameOf(type.model);
    const entry = { name: this.scope.claim(`answerOf${service.stem}${pascalCase(name)}`), type };
    this.answers.push(entry);
    return entry.name;
  }

  printModule(models: readonly Model[]): string | undefined {
    const { answers } = this;
    const declarations = [
      ...models.map((model) =>
        declare(this.nameOf(model), this.types.nameOf(model), this.zod.ofModel(model)),
      ),
      ...answers.map(({ name, type }) => declare(name, this.types.print(type), this.zod.of(type))),
    ];
    if (declarations.length === 0) return undefined;
    const named = [...models, ...answers.flatMap(({ type }) => modelsIn(type))].map((model) =>
      this.types.nameOf(model),
    );
    const imports = [
      `import * as z from 'zod';`,
      ...(named.length > 0 ? [`import type { ${printNames(named)} } from './models';`] : []),
    ];
    return [imports.join('\n'), SCHEMA_HELPER, ...this.zod.helpers(), ...declarations].join('\n\n');
  }

  private nameOf(model: Model): string {
    return `z${this.types.nameOf(model)}`;
  }
}

function declare(name: string, type: string, expression: string): string {
  return `export const ${name}: z.ZodType<${type}> = /* @__PURE__ */ schema(() => ${expression});`;
}
