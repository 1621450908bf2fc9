/** How one client is generated. Each is a flag, and a key of the config file. */
export interface Settings {
  readonly client?: string;
  readonly remoteRefs?: boolean;
  /** `false` leaves every answer as the document has it. */
  readonly envelope?: boolean;
  readonly envelopeCode?: string;
  readonly envelopeMessage?: string;
  readonly envelopeData?: string;
  readonly envelopeSuccess?: string;
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly queryObject?: boolean;
  readonly int64?: 'number' | 'string';
  readonly schemas?: 'zod';
  readonly dates?: boolean;
}

/** One document and the folder that its client goes to. */
export interface Job extends Settings {
  readonly document: URL;
  readonly folder: string;
  /** The folder as the user wrote it, for messages. */
  readonly out: string;
}

/** One text serves the command's help and the config file's schema. */
export const HELP = {
  document: 'a JSON or YAML file, or its http(s) URL',
  out: 'where to write; files that you wrote there are left alone',
  client: 'bind the services to the provideRetrofit client of this name',
  remoteRefs: 'follow $refs to http(s) URLs',
  envelopeCode: "the envelope's field for the result code",
  envelopeMessage: "the envelope's field for the message",
  envelopeData: "the envelope's field for the data",
  envelopeSuccess: 'the code that means success, for the printed set-up',
  include: 'only the operations with such a tag or /path',
  exclude: 'no operations with such a tag or /path',
  queryObject: 'always one object for the query, and one for the headers',
  int64: 'the type of 64-bit integers; string gives string | number',
  schemas: 'write a schema for each model, and check answers with them',
  dates: 'make date-time values Dates; needs schemas',
} as const;

export const ENVELOPE_KEYS = [
  'envelopeCode',
  'envelopeMessage',
  'envelopeData',
  'envelopeSuccess',
] as const;
