import { isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { InputError } from '../problems.js';

/** Turns the command's argument into a URL, so that files and URLs resolve `$ref`s alike. */
export function toLocation(argument: string, workingFolder: string, place = '<document>'): URL {
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(argument)) {
    return pathToFileURL(resolve(workingFolder, argument));
  }
  const url = URL.canParse(argument) ? new URL(argument) : undefined;
  if (!url || !(isRemote(url) || isLocal(url))) {
    throw new InputError(place, 'must be a file, or a valid http or https URL');
  }
  url.hash = '';
  return url;
}

export function isRemote(url: URL): boolean {
  return url.protocol === 'http:' || url.protocol === 'https:';
}

/** A `file:` URL with a host is a network share, so it does not count. */
export function isLocal(url: URL): boolean {
  return url.protocol === 'file:' && url.host === '' && !/%2f|%5c/i.test(url.pathname);
}

/** How a location reads in a message: without the credentials or query that a URL may hold. */
export function describeLocation(url: URL): string {
  if (!isLocal(url)) return `${url.protocol}//${url.host}${url.pathname.replace(/;.*/, '')}`;
  // A URL typed without its scheme arrives here as a path.
  const path = toFilePath(url).replace(/[^/\\]*:[^/\\]*@|\?.*/gs, '');
  const nearby = relative(process.cwd(), path);
  return nearby === '' || nearby.startsWith('..') || isAbsolute(nearby) ? path : nearby;
}

export function toFilePath(url: URL): string {
  return fileURLToPath(url.href.replace(/%(?![\da-f]{2})/gi, '%25'));
}

/** Documents often leave a `%` unescaped; such text is then meant as it stands. */
export function decodePercent(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
