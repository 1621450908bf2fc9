import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
} from '@angular-devkit/schematics';
import ts from 'typescript';
import { readCompilerOptions, warnOfMissingDecorators } from '../workspace/compiler-options';
import { findProject, type Project } from '../workspace/project';
import { addProviders } from './add-providers';
import { AppSource } from './app-source';
import { FileImports } from './file-imports';
import { stringLiteral } from './insertions';
import { findProviderSite } from './provider-site';
import { findRootInjector, type RootInjector } from './root-injector';
import { findNodes } from './syntax';

/** The options of `ng add`, as in schema.json. */
export interface AddOptions {
  readonly project?: string;
  readonly baseUrl: string;
  readonly timeout: number;
}

/** The longest delay that `setTimeout` keeps. */
const MAX_TIMEOUT = 2 ** 31 - 1;

const NEXT_STEPS = `Next: ng generate ngx-retrofit:api users
Keep services in *.api.ts files. A linter takes decorated parameters for unused, so give ESLint:
  { files: ['**/*.api.ts'], rules: { '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }] } }
With "noUnusedParameters", start their names with an underscore. See docs/install.md in ngx-retrofit's repository.`;

/** `ng add ngx-retrofit`: provides the client in the root injector, in the browser and on the server. */
export function ngAdd(options: AddOptions): Rule {
  return async (tree, context) => {
    const project = await findProject(tree, options.project);
    checkInput(tree, project, options);
    const compilerOptions = readCompilerOptions(tree, project);
    const entries = [project.browserEntry, project.serverEntry ?? []].flat();
    const readApp = () => new AppSource(tree, entries, compilerOptions);

    const app = readApp();
    const existing = app.files.find((file) => setsUpRetrofit(app, file));
    if (existing) {
      context.logger.info(`ngx-retrofit is already set up in ${existing.fileName.slice(1)}.`);
    } else {
      await setUp(tree, context, app, project, project.browserEntry, options);
      // Read again, as the first edit usually serves the server too.
      if (project.serverEntry) {
        await setUp(tree, context, readApp(), project, project.serverEntry, options);
      }
    }
    context.logger.info(NEXT_STEPS);
    warnOfMissingDecorators(compilerOptions, project, context);
  };
}

function checkInput(tree: Tree, project: Project, { timeout }: AddOptions): void {
  if (!project.isApplication) {
    throw new SchematicsException(
      `"${project.name}" is a library. Name the application that uses it with --project.`,
    );
  }
  if (!tree.exists(project.browserEntry)) {
    throw new SchematicsException(
      `The entry file of "${project.name}", ${project.browserEntry.slice(1)}, does not exist.`,
    );
  }
  if (!(timeout > 0 && timeout <= MAX_TIMEOUT)) {
    throw new SchematicsException(`--timeout takes from 1 to ${MAX_TIMEOUT} ms, not ${timeout}.`);
  }
}

/** Anywhere counts: who moved the set-up to a route does not want a second one in the root. */
function setsUpRetrofit(app: AppSource, file: ts.SourceFile): boolean {
  return findNodes(file, ts.isCallExpression).some(
    ({ expression: callee }) =>
      app.originalNameOf(callee) === 'provideRetrofit' ||
      (ts.isPropertyAccessExpression(callee) &&
        app.originalNameOf(callee.expression) === 'RetrofitModule'),
  );
}

async function setUp(
  tree: Tree,
  context: SchematicContext,
  app: AppSource,
  project: Project,
  entry: string,
  options: AddOptions,
): Promise<void> {
  const root = findRootInjector(app, entry);
  if (root?.names.has('provideRetrofit')) return;

  const { serverEntry } = project;
  const twin =
    serverEntry && entry !== serverEntry ? findRootInjector(app, serverEntry) : undefined;
  const site = root && findProviderSite(app, root, twin, project.sourceRoot);
  if (!root || !site) {
    const advice =
      `Found no bootstrapApplication call or root NgModule to add to from ${entry.slice(1)}. ` +
      `Add this to the root providers yourself, imported from 'ngx-retrofit':\n` +
      `  ${retrofitProvider(options, (name) => name)}`;
    if (entry === serverEntry) return context.logger.warn(advice);
    throw new SchematicsException(advice);
  }

  const imports = new FileImports(site.node.getSourceFile());
  const providers = [
    ...(hasHttpSetUp(root)
      ? []
      : [`${imports.use('provideHttpClient', '@angular/common/http')}()`]),
    retrofitProvider(options, (name) => imports.use(name, 'ngx-retrofit')),
  ];
  await addProviders(tree, context, { project: project.name, site, providers, imports });
}

/** A further `provideHttpClient()` would undo a back end that the app chose or replaced. */
function hasHttpSetUp({ names, tokens }: RootInjector): boolean {
  return (
    ['provideHttpClient', 'HttpClientModule'].some((name) => names.has(name)) ||
    ['HttpClient', 'HttpHandler', 'HttpBackend'].some((token) => tokens.has(token))
  );
}

function retrofitProvider({ baseUrl, timeout }: AddOptions, use: (name: string) => string): string {
  return (
    `${use('provideRetrofit')}({ baseUrl: ${stringLiteral(baseUrl)} }, ` +
    `${use('withLogging')}(), ${use('withTimeout')}(${timeout}))`
  );
}
