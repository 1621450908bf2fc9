// `npm run test:browsers`: the library's specs in Debian's Firefox and WebKit.
import { spawnSync } from 'node:child_process';
import { findMiniBrowser } from '../projects/ngx-retrofit/test/other-browsers.cjs';
import { ensureDependencies, ROOT } from './dependencies.mjs';

const PACKAGES = 'firefox-esr webkit2gtk-driver xvfb xauth';

const succeeds = (command, stdio = 'inherit') =>
  spawnSync(command, { cwd: ROOT, shell: true, stdio }).status === 0;
const isInstalled = () =>
  succeeds('command -v firefox-esr && command -v xvfb-run', 'ignore') && findMiniBrowser();

ensureDependencies();
if (!isInstalled() && process.getuid?.() === 0) {
  succeeds(
    `apt-get update -qq && apt-get install -y -qq -o DPkg::Lock::Timeout=300 --no-install-recommends ${PACKAGES}`,
  );
}
if (!isInstalled()) {
  console.error(`This needs Debian's ${PACKAGES}. Install them, or run it as root.`);
  process.exit(1);
}

for (const command of [
  'npx ng test ngx-retrofit --browsers Firefox',
  'xvfb-run -a npx ng test ngx-retrofit --browsers WebKit',
]) {
  if (!succeeds(command)) process.exitCode = 1;
}
