import type { DocumentNode } from '../document/document-node.js';
import { TOO_DEEP, LIMITS } from '../document/limits.js';
import { intersection, intersectionMembers, union, unionMembers } from './combine-types.js';
import { type Model, NEVER, type TypeNode, UNKNOWN } from './type-node.js';

/**
 * TypeScript lets a type refer to itself inside a property or an array, but not through aliases,
 * unions and intersections alone. This rewrites models until none does.
 */
export class CycleBreaker {
  /** The longest chain of such references below each finished model. */
  private readonly heights = new Map<Model, number>();
  private readonly open = new Set<Model>();

  settle(models: ReadonlyMap<Model, DocumentNode>): void {
    const rewritten = [...models.keys()].map((model) => [model, inheritFromUnions(model)] as const);
    for (const [model, type] of rewritten) model.type = type;
    for (const [model, node] of models) this.visit(model, node);
  }

  private visit(model: Model, start: DocumentNode): number {
    const known = this.heights.get(model);
    if (this.open.size + (known ?? 0) > LIMITS.depth) start.fail(`its chain of $refs ${TOO_DEEP}`);
    if (known !== undefined) return known;
    let height = 1;
    const cut = (type: TypeNode, neutral: TypeNode): TypeNode => {
      if (type.kind === 'union') return union(type.members.map((member) => cut(member, NEVER)));
      if (type.kind === 'intersection')
        return intersection(type.members.map((m) => cut(m, UNKNOWN)));
      if (type.kind !== 'model') return type;
      if (this.open.has(type.model)) {
        start.warn(`${type.model.label} is defined in terms of itself; that part is left out`);
        return neutral;
      }
      height = Math.max(height, this.visit(type.model, start) + 1);
      return type;
    };
    this.open.add(model);
    model.type = cut(model.type, UNKNOWN);
    this.open.delete(model);
    this.heights.set(model, height);
    return height;
  }
}

/**
 * The usual way to write polymorphism is circular: `Pet` is one of `Cat` and `Dog`, and `Cat` is
 * all of `Pet` and more. What `Cat` means to inherit is the rest of `Pet`, without that choice.
 */
function inheritFromUnions(child: Model): TypeNode {
  const namesChild = (type: TypeNode): boolean =>
    unionMembers(type)
      .flatMap(intersectionMembers)
      .some((member) => member.kind === 'model' && member.model === child);
  const inherit = (member: TypeNode): TypeNode => {
    if (member.kind !== 'model') return member;
    const parts = intersectionMembers(member.model.type);
    const choice = parts.find((part) => part.kind === 'union' && namesChild(part));
    return choice ? intersection(parts.filter((part) => part !== choice)) : member;
  };
  return intersection(intersectionMembers(child.type).map(inherit));
}
