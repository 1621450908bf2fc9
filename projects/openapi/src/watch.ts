import { unwatchFile, watchFile } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isLocal, toFilePath } from './document/location.js';
import { InputError } from './problems.js';
import { reportError, runJob } from './run-job.js';
import type { Job } from './settings.js';
import { asLines, type Terminal } from './terminal.js';

/** Polling also sees a file that an editor replaces, one that is not there yet, and a mounted one. */
const POLL_MS = 200;

export interface JobSource {
  readonly configFile?: string;
  readonly readJobs: () => Promise<readonly Job[]>;
}

/** Runs the jobs, and again each one whose files change. An error is reported, and the watch goes on. */
export async function watchJobs(
  { configFile, readJobs }: JobSource,
  terminal: Terminal,
): Promise<number> {
  const watcher = new Watcher();
  const filesOf = new Map<Job, Set<string>>();
  const run = async (job: Job, isRepeat: boolean): Promise<void> => {
    const files = new Set<string>();
    filesOf.set(job, files);
    const onRead = (file: URL): void => {
      if (isLocal(file)) files.add(watcher.add(toFilePath(file)));
    };
    await runJob(job, terminal, { isRepeat, onRead });
  };
  const runAll = async (): Promise<void> => {
    const jobs = await readJobs();
    const remote = jobs.filter(({ document }) => !isLocal(document));
    if (remote.length === jobs.length)
      throw new InputError('--watch', 'follows local files, and every document is a URL');
    terminal.error(
      asLines(remote.map(({ out }) => `warning: --watch does not follow the URL behind ${out}`)),
    );
    filesOf.clear();
    for (const job of jobs) await run(job, false);
  };

  try {
    if (configFile) watcher.add(configFile);
    await runAll();
    terminal.out(asLines(['', 'Watching for changes. Ctrl+C stops.']));
    while (!terminal.signal?.aborted) {
      await sleep(POLL_MS);
      const changed = watcher.takeChanged();
      if (configFile && changed.includes(configFile)) {
        await runAll().catch((error: unknown) => reportError(error, terminal));
        continue;
      }
      for (const [job, files] of [...filesOf]) {
        if (changed.some((file) => files.has(file))) await run(job, true);
      }
    }
    return 0;
  } finally {
    watcher.close();
  }
}

class Watcher {
  private readonly listeners = new Map<string, () => void>();
  private readonly changed = new Set<string>();

  add(path: string): string {
    if (this.listeners.has(path)) return path;
    const listener = (): void => void this.changed.add(path);
    this.listeners.set(path, listener);
    watchFile(path, { interval: POLL_MS }, listener);
    return path;
  }

  takeChanged(): string[] {
    const paths = [...this.changed];
    this.changed.clear();
    return paths;
  }

  close(): void {
    for (const [path, listener] of this.listeners) unwatchFile(path, listener);
  }
}
