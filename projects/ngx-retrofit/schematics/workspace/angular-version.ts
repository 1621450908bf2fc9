import type { Tree } from '@angular-devkit/schematics';

interface Manifest {
  readonly version?: string;
  readonly dependencies?: Record<string, string>;
}

/** The major version of Angular that is installed, or else the one that the workspace asks for. */
export function angularMajor(tree: Tree): number | undefined {
  const read = (path: string) => (tree.exists(path) ? (tree.readJson(path) as Manifest) : {});
  const version =
    read('/node_modules/@angular/core/package.json').version ??
    read('/package.json').dependencies?.['@angular/core'];
  const major = /\d+/.exec(version ?? '')?.[0];
  return major ? Number(major) : undefined;
}
