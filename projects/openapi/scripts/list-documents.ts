import { readdirSync } from 'node:fs';
import { report } from './report.js';

/** The names of a folder's OpenAPI documents. A folder with none fails the check. */
export function listDocuments(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /\.(json|ya?ml)$/i.test(name));
  if (names.length === 0) report(folder, 'nothing to check', ['no .json, .yaml or .yml file']);
  return names.sort();
}
