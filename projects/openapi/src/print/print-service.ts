import { compareText } from '../naming/words.js';
import type { Operation } from '../operation/operation.js';
import { type Argument, type Method, modelsUsedBy, type Service } from '../service/service.js';
import { JSON_STRING_MODULE, sendsJsonString } from './json-string.js';
import { printDocs, printKey, printLiteral } from './print-text.js';
import type { TypePrinter } from './type-printer.js';

const VERBS = new Set(['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS']);

/** Writes a decorator, and notes that the file has to import it. */
type Decorate = (name: string, ...args: (string | undefined)[]) => string;

export function printService(service: Service, types: TypePrinter, client?: string): string {
  const imported = new Set<string>();
  const decorate: Decorate = (name, ...args) => {
    imported.add(name);
    return `@${name}(${args.filter((arg) => arg !== undefined).join(', ')})`;
  };
  const path = printPath(service.path);
  const api = decorate('Api', client ? printOptions({ path: service.path, client }) : path);
  const methods = service.methods.map((method) => printMethod(method, types, decorate));
  const models = modelsUsedBy(service).map((model) => types.nameOf(model));
  const quotesStrings = service.methods.some(({ operation }) => sendsJsonString(operation));
  return [
    `import { ${printNames([...imported, 'asObservable'])} } from 'ngx-retrofit';`,
    `import type { Observable } from 'rxjs';`,
    ...(quotesStrings ? [`import { jsonString } from './${JSON_STRING_MODULE}';`] : []),
    ...(models.length > 0 ? [`import type { ${printNames(models)} } from './models';`] : []),
    '',
    `${printDocs(service)}${api}`,
    `export class ${service.className} {\n${methods.join('\n\n')}\n}`,
  ].join('\n');
}

function printMethod(method: Method, types: TypePrinter, decorate: Decorate): string {
  const { name, args, returns, operation } = method;
  const path = printPath(method.path);
  const verb = VERBS.has(operation.method)
    ? decorate(operation.method, path)
    : decorate('HTTP', printLiteral(operation.method), path);
  const list = args.map((argument) => printArgument(argument, types, decorate)).join(', ');
  return [
    `${printDocs(operation, args)}${verb}`,
    ...printPolicies(operation, decorate),
    `${name}(${list}): Observable<${types.print(returns)}> { return asObservable(); }`,
  ].join('\n');
}

function printPolicies(operation: Operation, decorate: Decorate): string[] {
  const { body, answer } = operation;
  const contentType = body?.kind === 'whole' ? body.contentType : undefined;
  const headers = printOptions({ Accept: answer.accept, 'Content-Type': contentType });
  const isRaw = answer.format === 'text' || answer.format === 'blob';
  return [
    headers && decorate('Headers', headers),
    isRaw && decorate('ResponseType', printLiteral(answer.format)),
    sendsJsonString(operation) && decorate('Intercept', 'jsonString'),
    operation.skipsEnvelope && decorate('Envelope', 'false'),
    operation.isAnonymous && decorate('Anonymous'),
  ].filter((line) => typeof line === 'string');
}

function printArgument(argument: Argument, types: TypePrinter, decorate: Decorate): string {
  const { name, key, arrays, required, type } = argument;
  const wireName = key === undefined ? undefined : printLiteral(key);
  const decorator = decorate(argument.decorator, wireName, printOptions({ arrays }));
  return `${decorator} ${name}${required ? '' : '?'}: ${types.print(type)}`;
}

function printPath(path: string): string | undefined {
  return path === '' ? undefined : printLiteral(path);
}

function printOptions(options: Record<string, string | undefined>): string | undefined {
  const entries = Object.entries(options).flatMap(([key, value]) =>
    value ? [`${printKey(key)}: ${printLiteral(value)}`] : [],
  );
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : undefined;
}

function printNames(names: readonly string[]): string {
  return [...new Set(names)]
    .sort((a, b) => compareText(a.toLowerCase(), b.toLowerCase()) || compareText(a, b))
    .join(', ');
}
