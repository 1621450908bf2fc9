import { openDocument } from './document/open-document.js';
import { type EnvelopeHints, findEnvelope } from './envelope/find-envelope.js';
import { unwrap } from './envelope/unwrap.js';
import { nameModels } from './naming/model-names.js';
import { readOperation } from './operation/read-operation.js';
import { printFiles } from './print/print-files.js';
import { printSetUp } from './print/print-set-up.js';
import type { Warnings } from './problems.js';
import { reachableModels } from './schema/reachable-models.js';
import { SchemaReader } from './schema/schema-reader.js';
import type { Model } from './schema/type-node.js';
import { planServices } from './service/plan-services.js';
import { modelsUsedBy } from './service/service.js';

export interface Options {
  readonly remoteRefs: boolean;
  /** `false` leaves every answer as the document has it. */
  readonly envelope: EnvelopeHints | false;
  readonly client?: string;
}

export interface Generated {
  readonly files: ReadonlyMap<string, string>;
  readonly counts: {
    readonly endpoints: number;
    readonly services: number;
    readonly models: number;
  };
  readonly setUp: readonly string[];
  readonly warnings: Warnings;
}

/** From a document to the text of the files. Nothing is written here. */
export async function generate(location: URL, options: Options): Promise<Generated> {
  const warnings: Warnings = new Set();
  const document = await openDocument(location, options.remoteRefs, warnings);
  const schemas = new SchemaReader();
  const declared = schemas.declare(document.schemas);
  const asWritten = document.operations.map((source) => readOperation(source, schemas));

  const envelope = options.envelope ? findEnvelope(asWritten, options.envelope) : undefined;
  const { operations, wrapperModels } = envelope
    ? unwrap(asWritten, declared, envelope)
    : { operations: asWritten, wrapperModels: new Set<Model>() };

  const services = planServices(operations, document.tagDescriptions);
  const used = services.flatMap(modelsUsedBy);
  const models = reachableModels([...used, ...declared.filter((m) => !wrapperModels.has(m))]);
  const modelNames = nameModels(
    [...models],
    new Set(declared),
    services.map(({ className }) => className),
  );
  return {
    files: await printFiles(services, modelNames, options.client),
    counts: { endpoints: operations.length, services: services.length, models: modelNames.size },
    setUp: printSetUp(document.basePath, options.client, envelope, operations),
    warnings,
  };
}
