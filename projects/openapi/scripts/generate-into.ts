import { runCommand } from '../src/command.js';

/** Runs the command in this process, and throws its messages if it fails. */
export async function generateInto(
  out: string,
  document: string,
  ...flags: string[]
): Promise<void> {
  let messages = '';
  const status = await runCommand([document, '--out', out, ...flags], {
    workingFolder: process.cwd(),
    out: () => undefined,
    error: (text) => (messages += text),
  });
  if (status !== 0) throw new Error(messages.trim());
}
