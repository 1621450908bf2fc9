import { compareText } from '../naming/words.js';
import { printNames } from './print-text.js';

/** What one file imports. */
export class Imports {
  private readonly modules = new Map<string, Set<string>>();

  /** `taken` are the names that the document brings into the file, such as a model `Download`. */
  constructor(private readonly taken: ReadonlySet<string>) {}

  /** Notes an import, and gives the name to use it by. */
  use(module: string, name: string, kind: 'value' | 'type' = 'value'): string {
    const local = this.taken.has(name) ? `$${name}` : name;
    const specifier = `${kind === 'type' ? 'type ' : ''}${name}${local === name ? '' : ` as ${local}`}`;
    this.modules.set(module, (this.modules.get(module) ?? new Set<string>()).add(specifier));
    return local;
  }

  /** The lines for packages, or those for the folder's own files. */
  print(which: 'packages' | 'files'): string[] {
    return [...this.modules]
      .filter(([module]) => module.startsWith('.') === (which === 'files'))
      .sort(([a], [b]) => compareText(a, b))
      .map(([module, names]) => `import { ${printNames(names)} } from '${module}';`);
  }
}
