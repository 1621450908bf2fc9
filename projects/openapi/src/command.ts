import { resolve } from 'node:path';
import { CommanderError } from 'commander';
import { toLocation } from './document/location.js';
import { defineCommand, type Flags } from './flags.js';
import { generate, type Options } from './generate.js';
import { applyChanges, type Changes, planChanges } from './output/output-folder.js';
import { escapeUnsafe } from './print/print-text.js';
import { InputError } from './problems.js';

/** What the command needs of its process. */
export interface Terminal {
  readonly workingFolder: string;
  readonly out: (text: string) => void;
  readonly error: (text: string) => void;
}

/** Runs the command, and gives its exit code. */
export async function runCommand(args: readonly string[], terminal: Terminal): Promise<number> {
  const command = defineCommand()
    .exitOverride()
    .configureOutput({
      writeOut: terminal.out,
      writeErr: terminal.error,
      // A misplaced argument is quoted back, and it may be a URL with a secret in it.
      outputError: (text, write) => write(text.replace(/\w+:\/\/[^\s']*/g, '<URL>')),
    });
  try {
    command.parse(args, { from: 'user' });
    return await run(command.args[0] ?? '', command.opts<Flags>(), terminal);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    if (!(error instanceof InputError)) throw error;
    terminal.error(asLines([`error: ${error.message}`]));
    return 1;
  }
}

async function run(document: string, flags: Flags, terminal: Terminal): Promise<number> {
  if (flags.out === '') throw new InputError('--out', 'needs a folder');
  const location = toLocation(document, terminal.workingFolder);
  const { files, counts, setUp, warnings } = await generate(location, toOptions(flags));
  const folder = resolve(terminal.workingFolder, flags.out);
  const changes = await planChanges(folder, files);
  if (!flags.check) await applyChanges(folder, changes);
  terminal.error(asLines([...warnings].map((warning) => `warning: ${warning}`)));
  if (flags.check) return reportCheck(flags.out, changes, terminal);

  const endpoints = `${count(counts.endpoints, 'endpoint')} in ${count(counts.services, 'service')}`;
  const summary = `Generated ${endpoints}, and ${count(counts.models, 'model')}, in ${flags.out}.`;
  terminal.out(asLines([summary, '', ...setUp]));
  return 0;
}

function toOptions(flags: Flags): Options {
  return {
    remoteRefs: flags.remoteRefs ?? false,
    client: flags.client,
    envelope: flags.envelope && {
      code: flags.envelopeCode,
      message: flags.envelopeMessage,
      data: flags.envelopeData,
      success: flags.envelopeSuccess,
    },
  };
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

/** Messages quote the document, which must not get to forge lines or drive the terminal. */
function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${escapeUnsafe(line)}\n`).join('');
}
