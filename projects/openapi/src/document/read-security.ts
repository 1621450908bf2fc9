import type { DocumentNode } from './document-node.js';
import type { OperationSource } from './list-operations.js';

export interface ApiKey {
  readonly scheme: string;
  readonly place: string;
  readonly name: string;
  readonly prefix?: string;
}

export interface Security {
  readonly schemes: readonly string[];
  /** The API-key scheme that most operations ask for. */
  readonly apiKey?: ApiKey;
}

export function readSecurity(root: DocumentNode, operations: readonly OperationSource[]): Security {
  const schemes = [root.get('securityDefinitions'), root.get('components').get('securitySchemes')]
    .flatMap((section) => section.resolved() ?? [])
    .flatMap((section) => keysOf(section.value).map((key) => section.get(key)));
  const asked = operations.flatMap(({ node }) => {
    const choices = node.raw('security') ?? root.raw('security');
    return Array.isArray(choices) ? choices.flatMap(keysOf) : [];
  });
  const uses = ({ scheme }: ApiKey): number => asked.filter((name) => name === scheme).length;
  // A query ends up in logs, so among equals a header wins.
  const isHeader = ({ place }: ApiKey): number => Number(place === 'header');
  const [apiKey] = schemes
    .flatMap((scheme) => readApiKey(scheme) ?? [])
    .sort((a, b) => uses(b) - uses(a) || isHeader(b) - isHeader(a) || rank(b) - rank(a));
  return { schemes: schemes.map(({ key }) => key), apiKey };
}

/** A key such as `Sudo` may stand beside the one that signs in. */
function rank({ name }: ApiKey): number {
  return Number(/auth|token|key/i.test(name));
}

function readApiKey(entry: DocumentNode): ApiKey | undefined {
  const scheme = entry.resolved();
  const [place, name] = [scheme?.text('in'), scheme?.text('name')];
  if (scheme?.text('type')?.toLowerCase() !== 'apikey' || !place || !name) return undefined;
  // Swagger 2.0 has no bearer scheme, so the prefix is only ever told in words.
  const [, bearer, quoted] =
    /\b(bearer)\b|["'`](token) ?(?:["'`{<]|x{3})/i.exec(
      `${entry.key} ${scheme.text('description') ?? ''}`,
    ) ?? [];
  const prefix = /^authorization$/i.test(name) ? (bearer ? 'Bearer' : quoted) : undefined;
  return { scheme: entry.key, place, name, prefix };
}

function keysOf(value: unknown): string[] {
  return typeof value === 'object' && value !== null ? Object.keys(value) : [];
}
