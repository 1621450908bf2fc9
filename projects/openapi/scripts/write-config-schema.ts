// Writes the JSON schema that editors read, from the one that the command checks a config file by.
import { writeFileSync } from 'node:fs';
import { toJsonSchema } from '../src/config/config-schema.js';

writeFileSync(
  new URL('../config.schema.json', import.meta.url),
  JSON.stringify(toJsonSchema(), null, 2),
);
