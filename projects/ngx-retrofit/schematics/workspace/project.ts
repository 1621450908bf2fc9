import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { type ProjectDefinition, readWorkspace } from '@schematics/angular/utility';
import { posix } from 'node:path';

/** What the schematics need to know of a project. Paths start at the root of the workspace. */
export interface Project {
  readonly name: string;
  readonly isApplication: boolean;
  readonly sourceRoot: string;
  readonly browserEntry: string;
  readonly serverEntry: string | undefined;
  readonly tsConfig: string | undefined;
  readonly hasDevProxy: boolean;
  /** Server routes can also ask for prerendering, in code. */
  readonly hasPrerenderOption: boolean;
}

/** The named project, or with no name the only application, or else the only project. */
export async function findProject(tree: Tree, name: string | undefined): Promise<Project> {
  const workspace = await readWorkspace(tree);
  const projects = [...workspace.projects].map(([key, project]) => describe(tree, key, project));
  const applications = projects.filter((project) => project.isApplication);
  const candidates = applications.length > 0 ? applications : projects;
  const choices = candidates.map((project) => project.name).join(', ');

  if (projects.length === 0) {
    throw new SchematicsException('This workspace has no project. Generate an application first.');
  }
  if (name) {
    const named = projects.find((project) => project.name === name);
    if (named) return named;
    throw new SchematicsException(`There is no project "${name}". Choose one of: ${choices}.`);
  }
  if (candidates.length === 1) return candidates[0];
  throw new SchematicsException(`Name the project with --project. Choose one of: ${choices}.`);
}

function describe(tree: Tree, name: string, project: ProjectDefinition): Project {
  const sourceRoot = posix.resolve('/', project.sourceRoot ?? posix.join(project.root, 'src'));
  const option = (target: string, key: string) => pathOption(project, target, key);
  const existing = (...paths: (string | undefined)[]) =>
    paths.find((path) => path !== undefined && tree.exists(path));
  const inRoot = (file: string) => posix.resolve('/', project.root, file);

  return {
    name,
    isApplication: project.extensions['projectType'] !== 'library',
    sourceRoot,
    browserEntry:
      option('build', 'browser') ?? option('build', 'main') ?? posix.join(sourceRoot, 'main.ts'),
    serverEntry: existing(option('build', 'server'), posix.join(sourceRoot, 'main.server.ts')),
    tsConfig: existing(
      option('build', 'tsConfig'),
      inRoot('tsconfig.app.json'),
      inRoot('tsconfig.json'),
      '/tsconfig.json',
    ),
    hasDevProxy: option('serve', 'proxyConfig') !== undefined,
    hasPrerenderOption: optionValues(project, 'build', 'prerender').some(Boolean),
  };
}

/** Some targets give an option in each configuration instead. */
function optionValues(project: ProjectDefinition, name: string, key: string): unknown[] {
  const target = project.targets.get(name);
  return [target?.options, ...Object.values(target?.configurations ?? {})].map(
    (options) => options?.[key],
  );
}

/** An option that names a file. */
function pathOption(project: ProjectDefinition, name: string, key: string): string | undefined {
  const value = optionValues(project, name, key).find((candidate) => typeof candidate === 'string');
  return value === undefined ? undefined : posix.resolve('/', value);
}
