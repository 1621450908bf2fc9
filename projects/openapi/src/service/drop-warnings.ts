import type { DocumentNode } from '../document/document-node.js';
import type { OperationSource } from '../document/list-operations.js';
import type { ApiDocument } from '../document/open-document.js';
import type { Operation } from '../operation/operation.js';
import type { Warnings } from '../problems.js';

/**
 * Takes back the warnings about operations that were not chosen, and about schemas that none of
 * the chosen needs. `isNeeded` has an entry for each of the document's schemas.
 */
export function dropWarningsOfOthers(
  warnings: Warnings,
  { operations, schemas }: ApiDocument,
  chosen: readonly Operation[],
  isNeeded: readonly boolean[],
): void {
  const routes = new Set(chosen.map(({ method, sourcePath }) => `${method} ${sourcePath}`));
  const kept = operations.filter(({ method, path }) => routes.has(`${method} ${path}`));
  const isAboutAny = speaksOf([...operations.flatMap(partsOf), ...schemas]);
  const isAboutKept = speaksOf([
    ...kept.flatMap(partsOf),
    ...schemas.filter((_, at) => isNeeded[at]),
  ]);
  for (const warning of warnings) {
    if (isAboutAny(warning) && !isAboutKept(warning)) warnings.delete(warning);
  }
}

function partsOf({ node, parameters }: OperationSource): DocumentNode[] {
  return [node, ...parameters];
}

function speaksOf(nodes: readonly DocumentNode[]): (warning: string) => boolean {
  const starts = nodes.flatMap(({ place }) => [`${place}: `, `${place} > `]);
  return (warning) => starts.some((start) => warning.startsWith(start));
}
