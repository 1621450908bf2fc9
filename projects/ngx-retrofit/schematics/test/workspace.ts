import { SchematicTestRunner, type UnitTestTree } from '@angular-devkit/schematics/testing';
import { join } from 'node:path';

export type Files = Record<string, string>;

/** What a run of a schematic left behind. */
export interface Outcome {
  readonly tree: UnitTestTree;
  /** The files that are new or different. */
  readonly changed: Files;
  readonly notes: string;
  readonly warnings: string;
}

const COLLECTION = join(__dirname, '..', 'collection.json');

/** Runs a schematic of another package. */
export function external(
  collection: string,
  name: string,
  options: object,
  tree?: UnitTestTree,
): Promise<UnitTestTree> {
  const runner = new SchematicTestRunner('ngx-retrofit', COLLECTION);
  return runner.runExternalSchematic(collection, name, options, tree);
}

/** Runs one of Angular's own schematics. */
export function angular(name: string, options: object, tree?: UnitTestTree): Promise<UnitTestTree> {
  return external('@schematics/angular', name, options, tree);
}

/** A workspace with the application `shop` at its root, as `ng new` writes it, and these files. */
export async function newApp(options: object = {}, files: Files = {}): Promise<UnitTestTree> {
  const workspace = await angular('workspace', {
    name: 'shop',
    version: '21.0.0',
    newProjectRoot: 'projects',
  });
  const application = { name: 'shop', projectRoot: '', ...options };
  return write(await angular('application', application, workspace), files);
}

/** Creates or replaces files. */
export function write(tree: UnitTestTree, files: Files): UnitTestTree {
  for (const [path, text] of Object.entries(files)) {
    if (tree.exists(path)) tree.overwrite(path, text);
    else tree.create(path, text);
  }
  return tree;
}

/** Runs one of ngx-retrofit's schematics. */
export async function run(name: string, input: UnitTestTree, options = {}): Promise<Outcome> {
  const runner = new SchematicTestRunner('ngx-retrofit', COLLECTION);
  const log: Record<string, string> = { info: '', warn: '' };
  runner.logger.subscribe(({ level, message }) => (log[level] += `${message}\n`));

  const before = new Map(input.files.map((path) => [path, input.readContent(path)]));
  const tree = await runner.runSchematic(name, options, input);
  const changed = tree.files
    .filter((path) => before.get(path) !== tree.readContent(path))
    .map((path) => [path.slice(1), tree.readContent(path)]);
  return { tree, changed: Object.fromEntries(changed), notes: log['info'], warnings: log['warn'] };
}

/** Sets an option of one of the application's targets. */
export function setOption(
  tree: UnitTestTree,
  target: string,
  key: string,
  value: unknown,
): UnitTestTree {
  const workspace = JSON.parse(tree.readContent('angular.json'));
  const definition = workspace.projects.shop.architect[target];
  definition.options = { ...definition.options, [key]: value };
  return write(tree, { 'angular.json': JSON.stringify(workspace) });
}
