import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../dependencies.mjs';
import { writeReports } from './api-report.mjs';

await writeReports(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')));
