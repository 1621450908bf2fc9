import { compareText } from '../naming/words.js';
import type { Service } from '../service/service.js';
import { formatSource } from './format-source.js';
import { JSON_STRING_MODULE, JSON_STRING_SOURCE, sendsJsonString } from './json-string.js';
import { printModel } from './print-model.js';
import { printService } from './print-service.js';
import { SchemaPrinter } from './schema-printer.js';
import { needsSpelling, SPELLING_MODULE, SPELLING_SOURCE } from './spelling.js';
import { type ModelNames, TypePrinter } from './type-printer.js';

export interface PrintOptions {
  readonly client?: string;
  readonly schemas?: 'zod';
  /** The dotted path of the envelope's code. */
  readonly envelopeCode?: string;
}

/** The text of every source file, by its name. */
export async function printFiles(
  services: readonly Service[],
  modelNames: ModelNames,
  options: PrintOptions,
): Promise<Map<string, string>> {
  const types = new TypePrinter(modelNames);
  const schemas = options.schemas && new SchemaPrinter(types);
  const models = [...modelNames].sort(([, a], [, b]) => compareText(a.name, b.name));
  const modules = new Map<string, string>();
  for (const service of services) {
    modules.set(service.moduleName, printService(service, { ...options, types, schemas }));
  }
  if (models.length > 0) {
    modules.set(
      'models',
      models.map(([model, { alias }]) => printModel(model, types, alias)).join('\n\n'),
    );
  }
  const schemaSource = schemas?.printModule(models.map(([model]) => model));
  if (schemaSource) modules.set('schemas', schemaSource);
  const index = [...modules.keys()].map((name) => `export * from './${name}';`).join('\n');
  modules.set('index', index || 'export {};');

  const methods = services.flatMap((service) => service.methods);
  if (methods.some(({ args }) => args.some(needsSpelling)))
    modules.set(SPELLING_MODULE, SPELLING_SOURCE);
  if (methods.some(({ operation }) => sendsJsonString(operation)))
    modules.set(JSON_STRING_MODULE, JSON_STRING_SOURCE);

  const files = new Map<string, string>();
  for (const [name, source] of modules)
    files.set(`${name}.ts`, await formatSource(`${name}.ts`, source));
  return files;
}
