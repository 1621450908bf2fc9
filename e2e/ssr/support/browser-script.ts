import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';

/** The app's bundle for the browser, in development mode. */
export async function browserScript(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../app/browser.ts', import.meta.url))],
    // For every file, or the built entry points would import the main one's source: a second copy.
    tsconfig: fileURLToPath(new URL('../tsconfig.json', import.meta.url)),
    bundle: true,
    format: 'esm',
    write: false,
    define: { ngServerMode: 'false' },
  });
  return outputFiles[0].text;
}
