import type { SchematicContext, Tree } from '@angular-devkit/schematics';
import type { Project } from '../workspace/project';
import { addProviders } from './add-providers';
import type { AppSource } from './app-source';
import { FileImports } from './file-imports';
import { findServerOnlySite } from './provider-site';
import { findRootInjector, hasOwnBackEnd } from './root-injector';

/**
 * Angular 21 defaults to XHR and warns of it on a server. Only the server is given fetch, so that
 * the browser keeps its upload progress. A second `provideHttpClient` drops no interceptor.
 */
export async function addServerFetch(
  tree: Tree,
  context: SchematicContext,
  app: AppSource,
  project: Project,
): Promise<void> {
  const server = project.serverEntry && findRootInjector(app, project.serverEntry);
  if (!server || server.names.has('withFetch') || hasOwnBackEnd(server)) return;

  const browser = findRootInjector(app, project.browserEntry);
  const site = findServerOnlySite(app, server, browser, project.sourceRoot);
  if (!site) {
    return context.logger.warn(
      'Found no providers that only the server has. Angular 21 wants fetch there, so give it ' +
        'provideHttpClient(withFetch()).',
    );
  }
  const imports = new FileImports(site.node.getSourceFile());
  const providers = [httpProvider(imports, { withFetch: true })];
  await addProviders(tree, context, { project: project.name, site, providers, imports });
}

/** A call of `provideHttpClient`, as source text. */
export function httpProvider(imports: FileImports, { withFetch }: { withFetch: boolean }): string {
  const use = (name: string) => imports.use(name, '@angular/common/http');
  return `${use('provideHttpClient')}(${withFetch ? `${use('withFetch')}()` : ''})`;
}
