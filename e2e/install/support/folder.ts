import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { ROOT } from '../../../scripts/dependencies.mjs';

/** What `npm run` and the test runner set, and would tie a command to the checkout. */
const INHERITED =
  /^(npm_(package|lifecycle)_|npm_config_local_prefix$|NODE_TEST_|NODE_ENV$|INIT_CWD$)/;

/** A folder outside the checkout, in which commands run as they would for a user. */
export class Folder {
  /** `tools` is a folder whose packages supply commands that this one has not installed. */
  constructor(
    readonly path: string,
    private readonly tools = path,
  ) {}

  /** Runs a command and gives its output. If it fails, the error holds the output. */
  run(command: string): Promise<string> {
    const options = { cwd: this.path, env: this.environment(), timeout: 1_800_000 };
    return new Promise((resolve, reject) => {
      exec(command, { ...options, maxBuffer: 2 ** 26 }, (error, stdout, stderr) => {
        if (error) reject(new Error(`${error.message}\n${stdout}`));
        else resolve(stdout + stderr);
      });
    });
  }

  /** Runs `npm install`, and once more if the connection to the registry broke. */
  async install(packages = ''): Promise<void> {
    const command = `npm install --no-audit --no-fund ${packages}`;
    await this.run(command).catch((error: Error) => {
      if (!/ECONNRESET|ETIMEDOUT|EAI_AGAIN|\bE(429|5\d\d)\b/.test(error.message)) throw error;
      return this.run(command);
    });
  }

  read(file: string): string {
    return readFileSync(join(this.path, file), 'utf8');
  }

  write(file: string, text: string): void {
    writeFileSync(join(this.path, file), text);
  }

  /** Replaces text that must be in the file. */
  replace(file: string, text: string, replacement: string): void {
    const content = this.read(file);
    assert.ok(content.includes(text), `${file} lacks ${text}:\n${content}`);
    this.write(file, content.replace(text, replacement));
  }

  /** The files at any depth of a subfolder, by their paths from there. */
  list(subfolder: string): string[] {
    const top = join(this.path, subfolder);
    return readdirSync(top, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => relative(top, join(parentPath, name)).replaceAll('\\', '/'));
  }

  private environment(): NodeJS.ProcessEnv {
    const own = [this.path, this.tools].map((folder) => join(folder, 'node_modules', '.bin'));
    const system = (process.env['PATH'] ?? '').split(delimiter).filter((p) => !p.startsWith(ROOT));
    return {
      ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !INHERITED.test(key))),
      PATH: [...own, ...system].join(delimiter),
      NG_CLI_ANALYTICS: 'false',
      NO_COLOR: '1',
    };
  }
}
