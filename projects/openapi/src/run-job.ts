import { generate } from './generate.js';
import { findMovedArguments } from './output/moved-arguments.js';
import { applyChanges, type Changes, planChanges } from './output/output-folder.js';
import { InputError } from './problems.js';
import type { Job } from './settings.js';
import { asLines, type Terminal } from './terminal.js';

interface Mode {
  readonly check?: boolean;
  /** Leaves out the set-up and the notes, which the user has seen. */
  readonly isRepeat?: boolean;
  readonly onRead?: (file: URL) => void;
}

/** Generates or checks one client, reports on it, and gives the exit code. */
export async function runJob(job: Job, terminal: Terminal, mode: Mode): Promise<number> {
  try {
    return await generateAndReport(job, terminal, mode);
  } catch (error) {
    return reportError(error, terminal);
  }
}

/** Prints a fault of the user's input. Any other error is ours, and keeps its stack. */
export function reportError(error: unknown, terminal: Terminal): number {
  if (!(error instanceof InputError)) throw error;
  terminal.error(asLines([`error: ${error.message}`]));
  return 1;
}

async function generateAndReport(job: Job, terminal: Terminal, mode: Mode): Promise<number> {
  const { files, counts, setUp, notes, warnings } = await generate(job, mode.onRead);
  const changes = await planChanges(job.folder, files);
  if (!mode.check) await applyChanges(job.folder, changes);
  const advice = job.queryObject
    ? ''
    : ' (--query-object names query values and headers, so that they cannot move)';
  for (const moved of findMovedArguments(changes.previous, changes.write))
    warnings.add(moved + advice);
  if (changes.hidesPurity) {
    warnings.add(
      `${job.out}: add "sideEffects": false to your package.json there, or an app bundles every service`,
    );
  }
  terminal.error(asLines([...warnings].map((warning) => `warning: ${warning}`)));
  if (mode.check) return reportCheck(job.out, changes, terminal);

  const endpoints = `${count(counts.endpoints, 'endpoint')} in ${count(counts.services, 'service')}`;
  const summary = `Generated ${endpoints}, and ${count(counts.models, 'model')}, in ${job.out}.`;
  const remarks = notes.length > 0 ? ['', ...notes.map((note) => `note: ${note}.`)] : [];
  terminal.out(asLines(mode.isRepeat ? [summary] : [summary, '', ...setUp, ...remarks]));
  return 0;
}

function reportCheck(folder: string, { write, remove }: Changes, terminal: Terminal): number {
  const names = [...write.keys(), ...remove];
  if (names.length === 0) {
    terminal.out(asLines([`${folder} is up to date.`]));
    return 0;
  }
  const problem = `error: ${folder} is out of date. Run again without --check to update:`;
  terminal.error(asLines([problem, ...names.map((name) => `  ${name}`)]));
  return 1;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
