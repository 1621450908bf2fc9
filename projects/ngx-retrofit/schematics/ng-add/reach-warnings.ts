import ts from 'typescript';
import type { Project } from '../workspace/project';
import type { AppSource } from './app-source';
import { findNodes } from './syntax';

/** Where calls to this `baseUrl` will not reach a back end as the project stands, and what to set. */
export function reachWarnings(app: AppSource, project: Project, baseUrl: string): string[] {
  const isRelative = !/^([a-z][a-z\d+.-]*:)?\/\//i.test(baseUrl);
  const prerenderedBy = whatPrerenders(app, project);
  const warnings: string[] = [];

  if (isRelative && !project.hasDevProxy) {
    warnings.push(
      `Under "ng serve", "${baseUrl}" is the app itself. If the back end runs elsewhere, forward ` +
        'that path with "proxyConfig" in angular.json, or give an absolute baseUrl.',
    );
  }
  if (isRelative && project.serverEntry) {
    warnings.push(
      `In a server render, "${baseUrl}" goes to the server that renders the page. Serve or proxy ` +
        "that path in server.ts, ahead of Angular's handler, or give an absolute baseUrl.",
    );
  }
  if (prerenderedBy) {
    warnings.push(
      `${prerenderedBy} prerenders pages, so their calls are made during "ng build", ` +
        (isRelative
          ? 'where the proxy of "ng serve" does not run. '
          : 'and the back end must be up then. ') +
        'A call with no back end fails the build, or leaves its error state in the HTML. For routes ' +
        'that load data, set renderMode to RenderMode.Server or RenderMode.Client.',
    );
  }
  return warnings;
}

/** The file that turns prerendering on. */
function whatPrerenders(app: AppSource, project: Project): string | undefined {
  const routes = app.files.find((file) =>
    findNodes(file, ts.isPropertyAccessExpression).some(
      ({ expression, name }) =>
        name.text === 'Prerender' && app.originalNameOf(expression) === 'RenderMode',
    ),
  );
  return routes?.fileName.slice(1) ?? (project.hasPrerenderOption ? 'angular.json' : undefined);
}
