import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import { posix } from 'node:path';
import ts from 'typescript';
import type { Project } from './project';

/** The options that the project is compiled with, after every `extends`. */
export function readCompilerOptions(tree: Tree, { tsConfig }: Project): ts.CompilerOptions {
  if (!tsConfig) return {};
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    readDirectory: () => [],
    fileExists: (path) => tree.exists(path),
    readFile: (path) => (tree.exists(path) ? tree.readText(path) : undefined),
  };
  const source = ts.readJsonConfigFile(tsConfig, host.readFile);
  return ts.parseJsonSourceFileConfigFileContent(source, host, posix.dirname(tsConfig)).options;
}

/** Warns when the project cannot compile a decorated parameter. */
export function warnOfMissingDecorators(
  options: ts.CompilerOptions,
  project: Project,
  { logger }: SchematicContext,
): void {
  if (options.experimentalDecorators) return;
  logger.warn(
    `"experimentalDecorators" is off in "${project.name}", so @Path, @Query and the other ` +
      'parameter decorators will not compile. Set "experimentalDecorators": true under ' +
      `"compilerOptions" in ${project.tsConfig?.slice(1) ?? 'its tsconfig'} or in a file that it extends.`,
  );
}
