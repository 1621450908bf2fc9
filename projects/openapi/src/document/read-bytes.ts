import { readFile, stat } from 'node:fs/promises';
import { InputError, systemCode } from '../problems.js';
import type { Budget } from './limits.js';
import { decodePercent, describeLocation, isRemote, toFilePath } from './location.js';

const DOWNLOAD_SECONDS = 60;

/** The file is not there to be read, as opposed to being there and broken. */
export class UnreadableError extends InputError {}

export interface Source {
  readonly bytes: Uint8Array;
  /** Where the bytes came from after any redirect: the base of relative `$ref`s. */
  readonly base: URL;
}

export async function readBytes(url: URL, budget: Budget): Promise<Source> {
  const place = describeLocation(url);
  budget.addFile(place);
  try {
    return await (isRemote(url) ? download(url, place, budget) : readLocal(url, place, budget));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new UnreadableError(place, explain(error));
  }
}

async function readLocal(url: URL, place: string, budget: Budget): Promise<Source> {
  const path = toFilePath(url);
  const entry = await stat(path);
  if (!entry.isFile()) throw new UnreadableError(place, 'is not a regular file');
  budget.addBytes(entry.size, place);
  return { bytes: await readFile(path), base: url };
}

async function download(url: URL, place: string, budget: Budget): Promise<Source> {
  const headers = new Headers({ Accept: 'application/json, application/yaml, */*' });
  const target = new URL(url);
  if (url.username || url.password) {
    // fetch refuses credentials inside a URL.
    const credentials = Buffer.from(decodePercent(`${url.username}:${url.password}`));
    headers.set('Authorization', `Basic ${credentials.toString('base64')}`);
    target.username = target.password = '';
  }
  const signal = AbortSignal.timeout(DOWNLOAD_SECONDS * 1000);
  const response = await fetch(target, { headers, signal });
  if (!response.ok) {
    await response.body?.cancel();
    throw new UnreadableError(place, `the server answered with status ${response.status}`);
  }
  const chunks: Uint8Array[] = [];
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    budget.addBytes(chunk.length, place);
    chunks.push(chunk);
  }
  return { bytes: Buffer.concat(chunks), base: response.redirected ? new URL(response.url) : url };
}

function explain(error: unknown): string {
  if (error instanceof Error && error.name === 'TimeoutError') {
    return `was not downloaded within ${DOWNLOAD_SECONDS} seconds`;
  }
  const code = systemCode(error);
  if (code === 'ENOENT') return 'no such file';
  return code ? `cannot be read (${code})` : 'cannot be read';
}
