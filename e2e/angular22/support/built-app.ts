import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { ng } from './ng';

const APP = join(import.meta.dirname, '../app');
const DIST = join(APP, 'dist/shop');

/** What the app's server reads from its environment. */
interface ServerSettings {
  /** Where `/api` is proxied to. */
  readonly API_ORIGIN: string;
  /** Angular's `maxResponseBodySize`. */
  readonly MAX_BODY?: string;
}

/** A production build of the app. */
export interface BuiltApp {
  /** All that `ng build` printed. */
  readonly output: string;
  readonly prerendered: string;
  /** Runs the built server on loopback for the length of a test, and gives its origin. */
  serve(test: TestContext, settings: ServerSettings): Promise<string>;
}

/** Builds the app in `app/`, which prerenders against the back end at this origin. */
export async function buildApp(API_ORIGIN: string): Promise<BuiltApp> {
  const output = await ng(APP, ['build'], { API_ORIGIN });
  return {
    output,
    prerendered: readFileSync(join(DIST, 'browser/prerendered/index.html'), 'utf8'),
    serve,
  };
}

async function serve(test: TestContext, settings: ServerSettings): Promise<string> {
  const entry = join(DIST, 'server/server.mjs');
  const server = fork(entry, { env: { ...process.env, ...settings }, execArgv: [] });
  test.after(() => void server.kill());
  const [address] = await Promise.race([
    once(server, 'message'),
    once(server, 'exit').then(() => Promise.reject(new Error('The server did not start.'))),
  ]);
  return `http://127.0.0.1:${(address as AddressInfo).port}`;
}
