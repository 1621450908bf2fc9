import { callRule, type SchematicContext, type Tree } from '@angular-devkit/schematics';
import { addRootProvider } from '@schematics/angular/utility';
import { lastValueFrom } from 'rxjs';
import ts from 'typescript';
import type { FileImports } from './file-imports';
import { append, gapBefore, insert, type Insertion } from './insertions';
import type { ProviderSite } from './provider-site';

/** The providers to add, as source text, and where. */
export interface Addition {
  readonly project: string;
  readonly site: ProviderSite;
  readonly providers: readonly string[];
  readonly imports: FileImports;
}

/** Adds root providers with Angular's `addRootProvider`, or directly where that would miss. */
export async function addProviders(
  tree: Tree,
  context: SchematicContext,
  addition: Addition,
): Promise<void> {
  const { site, imports } = addition;
  const path = site.node.getSourceFile().fileName;
  const edited = site.kind === 'list' && (await editByAngular(tree, context, addition, site.node));
  if (edited) tree.overwrite(path, edited);
  else insert(tree, path, insertionsFor(addition));
  imports.write(tree);
}

/**
 * The file as Angular's rule leaves it, if the rule edits the right list. It knows the layouts
 * that the CLI writes; on others it throws, does nothing, or hides the app's providers behind a
 * second `providers` key, so it runs on a branch of the tree.
 */
async function editByAngular(
  tree: Tree,
  context: SchematicContext,
  { project, providers }: Addition,
  list: ts.ArrayLiteralExpression,
): Promise<string | undefined> {
  const { fileName, text } = list.getSourceFile();
  const last = list.elements.at(-1);
  const gap = last ? gapBefore(last) : ' ';
  const added = providers.join(`,${gap}`);
  const rule = addRootProvider(project, ({ code }) => code`${added}`);
  const branch = await lastValueFrom(callRule(rule, tree.branch(), context)).catch(() => undefined);

  // As bytes, to keep a byte-order mark.
  const edited = branch?.read(fileName)?.toString();
  const head = text.slice(0, last?.end ?? list.elements.pos);
  const wanted = last ? `${head},${gap}${added}` : head + added;
  // In a config, the rule goes on in the last item's line even if each item has a line.
  const tidied = edited?.replace(`${head}, ${added}`, () => wanted);
  return tidied?.includes(wanted) ? tidied : undefined;
}

function insertionsFor({ site, providers, imports }: Addition): Insertion[] {
  const items = providers.join(', ');
  const property = `providers: [${items}]`;
  const around = (before: string, after: string): Insertion[] => [
    { position: site.node.getStart(), text: before },
    { position: site.node.end, text: after },
  ];

  switch (site.kind) {
    case 'list':
      return append(site.node.elements, providers);
    case 'object':
      return append(site.node.properties, [property]);
    case 'component':
      return around('', `, { ${property} }`);
    // Where the app's providers cannot all be seen, the new ones go first and override none.
    case 'expression': {
      const key = ts.isShorthandPropertyAssignment(site.node.parent) ? 'providers: ' : '';
      return around(`${key}[${items}, ...`, ']');
    }
    case 'config':
      return around(
        `${imports.use('mergeApplicationConfig', '@angular/core')}({ ${property} }, `,
        ')',
      );
  }
}
