import * as babel from 'prettier/plugins/babel';
import * as estree from 'prettier/plugins/estree';
import { format } from 'prettier/standalone';
import { compareText } from '../naming/words.js';
import type { Model } from '../schema/type-node.js';
import type { Service } from '../service/service.js';
import { JSON_STRING_MODULE, JSON_STRING_SOURCE, sendsJsonString } from './json-string.js';
import { printModel } from './print-model.js';
import { printService } from './print-service.js';
import { TypePrinter } from './type-printer.js';

/** Models are formatted in batches, so that memory does not grow with the size of the file. */
const BATCH_SIZE = 100;

/** The text of every file, by its name. */
export async function printFiles(
  services: readonly Service[],
  modelNames: ReadonlyMap<Model, string>,
  client?: string,
): Promise<Map<string, string>> {
  const types = new TypePrinter(modelNames);
  const files = new Map<string, string>();
  const exported = services.map(({ moduleName }) => moduleName);
  for (const service of services) {
    files.set(`${service.moduleName}.ts`, await tidy(printService(service, types, client)));
  }
  if (services.some(({ methods }) => methods.some(({ operation }) => sendsJsonString(operation)))) {
    files.set(`${JSON_STRING_MODULE}.ts`, await tidy(JSON_STRING_SOURCE));
  }
  if (modelNames.size > 0) {
    const models = [...modelNames].sort(([, a], [, b]) => compareText(a, b));
    files.set('models.ts', await tidyAll(models.map(([model]) => printModel(model, types))));
    exported.push('models');
  }
  const index = exported.map((name) => `export * from './${name}';`).join('\n');
  files.set('index.ts', await tidy(index || 'export {};'));
  return files;
}

async function tidyAll(declarations: readonly string[]): Promise<string> {
  const batches: string[] = [];
  for (let start = 0; start < declarations.length; start += BATCH_SIZE) {
    batches.push(await tidy(declarations.slice(start, start + BATCH_SIZE).join('\n\n')));
  }
  return batches.join('\n');
}

/** Angular's default style. No configuration is read, so the bytes depend on the input alone. */
function tidy(source: string): Promise<string> {
  return format(source, {
    parser: 'babel-ts',
    plugins: [babel, estree],
    printWidth: 100,
    singleQuote: true,
  });
}
