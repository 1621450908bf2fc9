import { spawnSync } from 'node:child_process';
import { ensureBrowser } from '../../scripts/browser.mjs';
import { ensureDependencies, ROOT } from '../../scripts/dependencies.mjs';

ensureDependencies();
const env = { ...process.env, CHROME_BIN: await ensureBrowser() };

const { status } = spawnSync(
  process.execPath,
  ['--import', 'tsx', '--test', '--test-reporter=spec', 'e2e/install/install.test.ts'],
  { cwd: ROOT, env, stdio: 'inherit' },
);
process.exit(status ?? 1);
