import {
  type Rule,
  type SchematicContext,
  SchematicsException,
  type Tree,
} from '@angular-devkit/schematics';
import ts from 'typescript';
import { angularMajor } from '../workspace/angular-version';
import { readCompilerOptions, warnOfMissingDecorators } from '../workspace/compiler-options';
import { findProject, type Project } from '../workspace/project';
import { addProviders } from './add-providers';
import { AppSource } from './app-source';
import { FileImports } from './file-imports';
import { stringLiteral } from './insertions';
import { cacheAdvice, findOwnInterceptors } from './own-interceptors';
import { findProviderSite } from './provider-site';
import { reachWarnings } from './reach-warnings';
import { findRootInjector, hasOwnBackEnd, type RootInjector } from './root-injector';
import { addServerFetch, httpProvider } from './server-fetch';
import { findNodes } from './syntax';

/** The options of `ng add`, as in schema.json. */
export interface AddOptions {
  readonly project?: string;
  readonly baseUrl: string;
  readonly timeout: number;
}

/** What goes into the `provideRetrofit` call. */
interface ClientSetUp extends AddOptions {
  readonly hasCache: boolean;
}

/** The longest delay that `setTimeout` keeps. */
const MAX_TIMEOUT = 2 ** 31 - 1;

const NEXT_STEP = 'Next: ng generate ngx-retrofit:api users';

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
      const interceptors = findOwnInterceptors(app);
      const client = { ...options, hasCache: !interceptors };
      await setUp(tree, context, app, project, project.browserEntry, client);
      // Each edit reads the app again, as the one before it usually serves the server too.
      if (project.serverEntry) {
        await setUp(tree, context, readApp(), project, project.serverEntry, client);
        if (defaultsToXhr(tree)) await addServerFetch(tree, context, readApp(), project);
      }
      for (const warning of reachWarnings(app, project, options.baseUrl)) {
        context.logger.warn(warning);
      }
      if (interceptors) context.logger.info(cacheAdvice(interceptors));
    }
    context.logger.info(NEXT_STEP);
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
  client: ClientSetUp,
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
      `Add this to the root providers yourself, imported from 'ngx-retrofit' ` +
      `(withDevtools from 'ngx-retrofit/devtools'):\n` +
      `  ${retrofitProvider(client, (name) => name)}`;
    if (entry === serverEntry) return context.logger.warn(advice);
    throw new SchematicsException(advice);
  }

  const imports = new FileImports(site.node.getSourceFile());
  const withFetch = entry === serverEntry && defaultsToXhr(tree);
  const providers = [
    ...(hasHttpSetUp(root) ? [] : [httpProvider(imports, { withFetch })]),
    retrofitProvider(client, (name, module = 'ngx-retrofit') => imports.use(name, module)),
  ];
  await addProviders(tree, context, { project: project.name, site, providers, imports });
}

/** A further `provideHttpClient()` would undo a back end that the app chose or replaced. */
function hasHttpSetUp(root: RootInjector): boolean {
  return (
    ['provideHttpClient', 'HttpClientModule'].some((name) => root.names.has(name)) ||
    hasOwnBackEnd(root)
  );
}

/** From Angular 22 on, the default is fetch. */
function defaultsToXhr(tree: Tree): boolean {
  return angularMajor(tree) === 21;
}

function retrofitProvider(
  { baseUrl, timeout, hasCache }: ClientSetUp,
  use: (name: string, module?: string) => string,
): string {
  const provide = use('provideRetrofit');
  const features = [
    ...(hasCache ? [`${use('withCache')}()`] : []),
    `${use('withDevLogging')}()`,
    `${use('withTimeout')}(${timeout})`,
    `${use('withDevtools', 'ngx-retrofit/devtools')}()`,
  ];
  return `${provide}({ baseUrl: ${stringLiteral(baseUrl)} }, ${features.join(', ')})`;
}
