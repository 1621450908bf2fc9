import { type Model, modelsIn } from './type-node.js';

/** These models and all that they refer to, however indirectly. */
export function reachableModels(roots: Iterable<Model>): Set<Model> {
  const found = new Set(roots);
  // A set's iterator also visits what is added on the way.
  for (const model of found) {
    for (const used of modelsIn(model.type)) found.add(used);
  }
  return found;
}
