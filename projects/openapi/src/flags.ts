import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { LIMITS } from './document/limits.js';

export interface Flags {
  readonly out: string;
  readonly check?: boolean;
  readonly client?: string;
  readonly remoteRefs?: boolean;
  readonly envelope: boolean;
  readonly envelopeCode?: string;
  readonly envelopeMessage?: string;
  readonly envelopeData?: string;
  readonly envelopeSuccess?: string;
}

const NOTES = `
The envelope is guessed from the document's answers. Each --envelope-* flag replaces one part of
the guess. A <path> is a field's name, or names joined by dots: header.code.

A document is refused past ${LIMITS.megabytes} MB, ${LIMITS.values.toLocaleString('en')} values, ${LIMITS.files.toLocaleString('en')} files or ${LIMITS.depth} levels of nesting.

Example:
  ngx-retrofit-openapi openapi.yaml --out src/app/api`;

export function defineCommand(): Command {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  const { version } = JSON.parse(manifest) as { version: string };
  const noEnvelope = new Option('--no-envelope', 'return every answer as the document has it');
  return new Command('ngx-retrofit-openapi')
    .description('Generates ngx-retrofit services from a Swagger 2.0, OpenAPI 3.0 or 3.1 document.')
    .argument('<document>', 'a JSON or YAML file, or its http(s) URL')
    .requiredOption(
      '-o, --out <folder>',
      'where to write; files that you wrote there are left alone',
    )
    .option('--check', 'write nothing, and fail if the folder is out of date')
    .option('--client <name>', 'bind the services to the provideRetrofit client of this name')
    .option('--remote-refs', 'follow $refs to http(s) URLs')
    .option('--envelope-code <path>', "the envelope's field for the result code")
    .option('--envelope-message <path>', "the envelope's field for the message")
    .option('--envelope-data <path>', "the envelope's field for the data")
    .option('--envelope-success <code>', 'the code that means success, for the printed set-up')
    .addOption(
      noEnvelope.conflicts(['envelopeCode', 'envelopeMessage', 'envelopeData', 'envelopeSuccess']),
    )
    .version(version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', NOTES);
}
