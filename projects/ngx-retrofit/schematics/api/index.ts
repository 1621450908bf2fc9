import {
  apply,
  applyTemplates,
  filter,
  mergeWith,
  move,
  type Rule,
  SchematicsException,
  strings,
  url,
} from '@angular-devkit/schematics';
import { posix } from 'node:path';
import { readCompilerOptions, warnOfMissingDecorators } from '../workspace/compiler-options';
import { findProject } from '../workspace/project';

/** The options of `ng generate ngx-retrofit:api`, as in schema.json. */
export interface ApiOptions {
  readonly name: string;
  readonly project?: string;
  readonly path?: string;
  readonly flat: boolean;
  readonly skipTests: boolean;
}

/** `ng generate ngx-retrofit:api`: writes a decorated service and its spec. */
export function api(options: ApiOptions): Rule {
  return async (tree, context) => {
    const project = await findProject(tree, options.project);
    const compilerOptions = readCompilerOptions(tree, project);
    warnOfMissingDecorators(compilerOptions, project, context);

    const name = options.name.replaceAll('\\', '/');
    const resource = resourceName(posix.basename(name));
    const base = options.path ?? `${project.sourceRoot}/${project.isApplication ? 'app' : 'lib'}`;
    const folder = posix.join(`./${base}`, posix.dirname(name), options.flat ? '' : resource);
    if (folder.split('/')[0] === '..') {
      throw new SchematicsException(`"${options.name}" leads out of the workspace.`);
    }

    return mergeWith(
      apply(url('./files'), [
        filter((path) => !(options.skipTests && path.includes('.spec.'))),
        applyTemplates({
          resource,
          type: strings.classify(resource),
          // The compiler takes a decorated parameter for unused, unless it starts with this.
          unused: compilerOptions.noUnusedParameters ? '_' : '',
        }),
        move(folder),
      ]),
    );
  };
}

/** The name in kebab-case, without an "api" at its end, which the file and the class get anyway. */
function resourceName(name: string): string {
  const resource = strings
    .dasherize(name.trim().replace(/\.ts$/, ''))
    .replace(/[.-]+/g, '-')
    .replace(/-api$/, '');
  if (/^\p{L}[\p{L}\p{M}\p{Nd}]*(-[\p{L}\p{M}\p{Nd}]+)*$/u.test(resource)) return resource;
  throw new SchematicsException(
    `"${name}" cannot name a class. Start with a letter, and go on with letters, digits and dashes.`,
  );
}
