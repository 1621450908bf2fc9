import type { Model } from '../schema/type-node.js';
import { type NameRequest, NameScope } from './name-scope.js';
import { RESERVED_TYPES } from './reserved-names.js';
import { pascalCase } from './words.js';

/** What .NET adds to each type argument: `[Shop.User, Shop, Version=1.0.0.0, Culture=…]`. */
const ASSEMBLY_DETAILS = /`\d+|, [\w.]+, Version=[^\]]*/g;

/** The document's own models choose first, so that one we make up never renames them. */
export function nameModels(
  models: readonly Model[],
  declared: ReadonlySet<Model>,
  classNames: readonly string[],
): Map<Model, string> {
  const reserved = new Set([...RESERVED_TYPES, ...classNames]);
  const scope = new NameScope(reserved);
  const describe = ({ label, id }: Model): NameRequest => {
    const name =
      pascalCase(label.replace(ASSEMBLY_DETAILS, '').replaceAll('[]', ' Array ')) || 'Model';
    return {
      candidates: [reserved.has(name) ? `${name}Model` : name],
      original: label,
      key: `${label}\n${id}`,
    };
  };
  const own = models.filter((model) => declared.has(model));
  const others = models.filter((model) => !declared.has(model));
  return new Map([...scope.assign(own, describe), ...scope.assign(others, describe)]);
}
