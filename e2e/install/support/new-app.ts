import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/dependencies.mjs';
import { Folder } from './folder';

/** The versions to make an app with. They are exact, so that a new release cannot fail the test. */
export interface Toolchain {
  readonly cli: string;
  /** A version of the npm package `node`, where the CLI needs a newer Node than the workspace. */
  readonly node?: string;
}

/** Runs `ng new` in an empty folder, and installs the app without the router. */
export async function createApp(parent: string, { cli, node }: Toolchain): Promise<Folder> {
  const tools = new Folder(join(parent, 'tools'));
  mkdirSync(tools.path);
  tools.write('package.json', '{ "private": true }');
  if (node) await tools.install(`node@${node}`);
  await tools.install(`@angular/cli@${cli}`);

  // Beside the tools, since Node would resolve a package from any folder above the app.
  await new Folder(parent, tools.path).run(
    'ng new shop --defaults --routing=false --ssr=false --skip-git --skip-install',
  );
  const app = new Folder(join(parent, 'shop'), tools.path);
  const manifest = JSON.parse(app.read('package.json'));
  delete manifest.dependencies['@angular/router'];
  Object.assign(manifest.devDependencies, { '@angular/cli': cli, '@angular/build': cli });
  app.write('package.json', JSON.stringify(manifest, null, 2));
  await app.install();
  return app;
}

/** Copies a folder of e2e/install/app into the app, and starts that with the app's own config. */
export function startFrom(app: Folder, name: 'plain' | 'with-peers'): void {
  cpSync(join(ROOT, 'e2e/install/app', name), join(app.path, 'src/app', name), { recursive: true });
  app.write(
    'src/main.ts',
    `import { appConfig } from './app/app.config';
import { start } from './app/${name}/start';

start(appConfig);
`,
  );
}

/** Makes the app import each module whole, and show its exports' names in `window.entryPoints`. */
export function importWhole(app: Folder, modules: readonly string[]): void {
  const imports = modules.map((name, place) => `import * as entry${place} from '${name}';`);
  const lists = modules.map((name, place) => `'${name}': Object.keys(entry${place})`);
  const report = `Object.assign(window, { entryPoints: { ${lists.join(', ')} } });`;
  app.write('src/main.ts', [...imports, app.read('src/main.ts'), report].join('\n'));
}
