import assert from 'node:assert/strict';
import { it } from 'node:test';
import { assertHas, generate, gives, parameter, ref, withOperations } from './run-generator.js';

it('warns only of the operations that are picked, and of their models', async () => {
  const document = withOperations(
    {
      'GET /a a': { parameters: [parameter('cookie', 'first')], ...gives(ref('A')) },
      'GET /ab ab': { parameters: [parameter('cookie', 'second')], ...gives(ref('AB')) },
    },
    { components: { schemas: { A: { type: 'third' }, AB: { type: 'fourth' } } } },
  );
  const quoted = async (...flags: string[]): Promise<string[]> =>
    (await generate(document, ...flags)).stderr.match(/first|second|third|fourth/g)?.sort() ?? [];
  assert.deepEqual(await quoted(), ['first', 'fourth', 'second', 'third']);
  assert.deepEqual(await quoted('--exclude', '/a'), ['fourth', 'second']);
  assert.deepEqual(await quoted('--include', '/a'), ['first', 'third']);
  assertHas((await generate(document, '--exclude', '/z')).stderr, 'no path matches "/z"');
});
