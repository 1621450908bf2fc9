// `npm pack` builds the library through `prepare`, which a clone with nothing installed cannot do.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDependencies, ROOT } from './dependencies.mjs';

if (!existsSync(join(ROOT, 'node_modules'))) ensureDependencies();
