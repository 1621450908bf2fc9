// Playwright watches a page's network, so Chromium reports each event of an `EventSource` to it.
// That would count against the native contender, so this page is driven over the bare protocol.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BROWSER_FLAGS, ensureBrowser } from '../../scripts/browser.mjs';

/** Starts Chromium, and hands over a function that sends a DevTools command to a blank page. */
export async function withBarePage(use) {
  const profile = mkdtempSync(join(tmpdir(), 'bench-'));
  const flags = ['--headless', '--remote-debugging-pipe', `--user-data-dir=${profile}`];
  const browser = spawn(await ensureBrowser(), [...BROWSER_FLAGS, ...flags], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const exited = once(browser, 'exit');
  const [commands, replies] = browser.stdio.slice(3);

  const waiting = [];
  let unread = '';
  replies.setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const reply of messages.map((message) => JSON.parse(message))) waiting[reply.id]?.(reply);
  });
  const send = (method, params, sessionId) =>
    new Promise((resolve, reject) => {
      const settle = ({ result, error }) =>
        error ? reject(new Error(error.message)) : resolve(result);
      const id = waiting.push(settle) - 1;
      commands.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
      void exited.then(() => reject(new Error('Chromium has ended')));
    });

  try {
    const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
    const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
    await use((method, params) => send(method, params, sessionId));
  } finally {
    browser.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
