import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const USUAL_PLACES = [
  '/usr/bin/chromium',
  '/snap/bin/chromium',
  '/opt/google/chrome/chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

const isRoot = process.getuid?.() === 0;

/** Keeps the browser off the network. Chromium refuses to start as root with its sandbox on. */
export const BROWSER_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  ...(isRoot ? ['--no-sandbox'] : []),
];

async function findBrowser() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => COMMANDS.map((command) => join(folder, command)));
  const installed = [process.env.CHROME_BIN, ...onPath, ...USUAL_PLACES].find(
    (path) => path && existsSync(path),
  );
  if (installed) return installed;

  const { chromium } = await import('@playwright/test');
  return [chromium.executablePath()].find(existsSync);
}

function installBrowser() {
  const command =
    isRoot && existsSync('/etc/debian_version')
      ? 'apt-get update -qq && apt-get install -y -qq -o DPkg::Lock::Timeout=300 chromium'
      : 'npx playwright install chromium';
  spawnSync(command, { shell: true, stdio: 'inherit' });
}

/** The path of a Chromium or Chrome, installed first if the machine has none. */
export async function ensureBrowser() {
  if (!(await findBrowser())) installBrowser();
  const path = await findBrowser();
  if (path) return path;
  console.error('No browser found: install Chromium or Chrome, or set CHROME_BIN to its path.');
  process.exit(1);
}
