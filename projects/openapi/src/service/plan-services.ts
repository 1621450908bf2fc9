import { nameMethods } from '../naming/method-names.js';
import { NameScope } from '../naming/name-scope.js';
import { isPlaceholder, tellingSegments } from '../naming/path-words.js';
import { nameServices } from '../naming/service-names.js';
import { compareText, kebabCase, pascalCase } from '../naming/words.js';
import type { Operation } from '../operation/operation.js';
import { union } from '../schema/combine-types.js';
import type { TypeNode } from '../schema/type-node.js';
import { type NameType, planArguments } from './plan-arguments.js';
import type { Method, Service } from './service.js';

export function planServices(
  operations: readonly Operation[],
  tagDescriptions: ReadonlyMap<string, string | undefined>,
  queryObject: boolean,
): Service[] {
  const groups = groupByTag(operations);
  const services = [...nameServices(groups.keys(), tagDescriptions)].map(([tag, name]): Service => {
    const members = groups.get(tag) ?? [];
    const path = sharedPath(members);
    const methodNames = nameMethods(members);
    const methods = members.map((operation): Method => {
      const methodName = methodNames.get(operation) ?? '';
      const nameType = typeNamer(name.stem, methodName);
      return {
        name: methodName,
        path: remainder(operation.path, path),
        args: planArguments(operation, nameType, queryObject),
        answer: { ...operation.answer, type: nameType(operation.answer.type, 'Response') },
        operation,
      };
    });
    const scope = new NameScope(methodNames.values());
    const all = methods.flatMap((method) => [
      method,
      ...streamingSibling(method, scope, name.stem),
    ]);
    return { ...name, tag, description: tagDescriptions.get(tag), path, methods: all };
  });
  return services.sort((a, b) => compareText(a.moduleName, b.moduleName));
}

/** `watchEvents` beside `watch`: the same request, with its answer read as it arrives. */
function streamingSibling(method: Method, scope: NameScope, serviceStem: string): Method[] {
  const { stream } = method.operation;
  if (!stream) return [];
  const noun = stream.format === 'events' ? 'Event' : 'Line';
  const name = scope.claim(`${method.name}${noun}s`, `${method.name}${noun}Stream`);
  const type = typeNamer(serviceStem, method.name)(stream.type, noun, true);
  return [{ ...method, name, answer: { ...stream, type } }];
}

/** An operation with no tag goes by the first word of its path, not into one class for all. */
function groupByTag(operations: readonly Operation[]): Map<string, Operation[]> {
  const tags = new Map(operations.flatMap(({ tag }) => (tag ? [[kebabCase(tag), tag]] : [])));
  const groups = new Map<string, Operation[]>();
  for (const operation of operations) {
    const resource =
      tellingSegments(operation.namingPath).find((s) => !isPlaceholder(s)) ?? 'default';
    const tag = operation.tag ?? tags.get(kebabCase(resource)) ?? resource;
    const group = groups.get(tag) ?? [];
    group.push(operation);
    groups.set(tag, group);
  }
  return groups;
}

/** The plain leading segments that all the operations have. */
function sharedPath(operations: readonly Operation[]): string {
  const [first = [], ...others] = operations.map(({ path }) => path.split('/').slice(1));
  const end = first.findIndex(
    (segment, index) => !/^[^{?:]+$/.test(segment) || others.some((o) => o[index] !== segment),
  );
  // A lone operation's last segment is its own, not its class's.
  const whole = others.length === 0 && first.length > 1 ? first.slice(0, -1) : first;
  return (end < 0 ? whole : first.slice(0, end)).join('/');
}

/** The leading slash stays where it is all there is, or where the rest would read as no segment. */
function remainder(path: string, classPath: string): string {
  const rest = path.slice(classPath === '' ? 0 : classPath.length + 1);
  return /^\/($|\?|[^/]*:\/|:)/.test(rest) ? rest : rest.slice(1);
}

function typeNamer(serviceStem: string, methodName: string): NameType {
  // `listPets` is clear anywhere; `list` needs its class.
  const isClear = pascalCase(methodName).includes(serviceStem.replace(/s$/, ''));
  const owner = isClear ? methodName : `${serviceStem} ${methodName}`;
  const nameType: NameType = (type, suffix, yieldsName) => {
    if (type.kind === 'array')
      return { ...type, item: nameType(type.item, `${suffix} Item`, yieldsName) };
    if (type.kind === 'union' && type.members.filter(isInlineObject).length === 1) {
      return union(type.members.map((member) => nameType(member, suffix, yieldsName)));
    }
    if (!isInlineObject(type)) return type;
    const model = {
      id: `${serviceStem}.${methodName} ${suffix}`,
      label: `${owner} ${suffix}`,
      yieldsName,
      type,
    };
    return { kind: 'model', model };
  };
  return nameType;
}

function isInlineObject(type: TypeNode): boolean {
  if (type.kind === 'union' || type.kind === 'intersection')
    return type.members.some(isInlineObject);
  return type.kind === 'object' && type.properties.length > 0;
}
