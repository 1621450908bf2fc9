import { GET, RequestOptions, Retry, Schema, Timeout, withEnvelope, withRetry } from 'ngx-retrofit';
import { asChunks, asJsonLines } from 'ngx-retrofit/stream';
import { toArray } from 'rxjs';
import { z } from 'zod';
import { declare, errorOf, until, valueOf, watch } from '../../test/calls';
import { overTheWire, Reply, utf8 } from '../../test/wire';

const headers = { 'content-type': 'application/x-ndjson' };

overTheWire('asJsonLines()', (wire) => {
  const lines = (schema?: Schema<unknown>) => declare([GET()], [], () => asJsonLines(schema))();
  beforeEach(() => wire().provide(withEnvelope({ success: 0 })));

  it('emits each line, however its bytes are split, and the last needs no line break', async () => {
    const chunks = utf8('\ufeff{"code":7}\r\n\n  \n"é😀"\nnull\n4').map((byte) => [byte]);
    await wire().reply({ headers, chunks });
    expect(await valueOf(lines().pipe(toArray()))).toEqual([{ code: 7 }, 'é😀', null, 4]);
  });

  for (const [what, reply, kind] of [
    ['a cut', { chunks: ['1\n2'], end: 'cut' }, 'network'],
    ['a line that is no JSON', { chunks: ['1\n{\n3\n'] }, 'parse'],
    ['a line that the schema refuses', { chunks: ['1\n"2"\n3\n'] }, 'parse'],
    ['a line past 16 MB', { chunks: ['1\n', ['1', 17e6]], end: 'never' }, 'parse'],
  ] as [string, Reply, string][]) {
    it(`gives what came before ${what}, and then fails`, async () => {
      await wire().reply({ headers, ...reply });
      const outcome = watch(lines(z.number()));
      await until(() => outcome.error);
      expect([outcome.values, outcome.error.kind]).toEqual([[1], kind]);
    });
  }
});

overTheWire('asChunks()', (wire) => {
  const chunks = (...more: MethodDecorator[]) => declare([GET(), ...more], [], asChunks)();
  const bytes = async () =>
    (await valueOf(chunks().pipe(toArray()))).flatMap((chunk) => [...chunk]);
  beforeEach(() => wire().provide(withEnvelope({ success: 0 }), withRetry({ delay: 1 })));

  it('emits the bytes as they are, after a retry of the opening', async () => {
    await wire().reply(
      { status: 503 },
      {
        chunks: [
          [0, 255],
          [239, 187, 191],
        ],
      },
    );
    expect(await bytes()).toEqual([0, 255, 239, 187, 191]);
  });

  it('gives JSON whole, unless it is a failing envelope, and nothing for a 204', async () => {
    await wire().reply({ json: { code: 0 } }, { status: 204 }, { json: { code: 7 } });
    expect([await bytes(), await bytes(), (await errorOf(chunks())).code]).toEqual([
      utf8('{"code":0}'),
      [],
      7,
    ]);
  });

  for (const [name, limit] of [
    ['@Timeout', Timeout(50)],
    ["Angular's option", RequestOptions({ timeout: 50 })],
  ] as const) {
    it(`times out an opening that does not come, by ${name}`, async () => {
      await wire().reply({ end: 'never' });
      expect((await errorOf(chunks(limit, Retry(false)))).kind).toBe('timeout');
    });
  }
});
