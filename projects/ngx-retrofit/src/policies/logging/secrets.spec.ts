import {
  Download,
  exactJson,
  GET,
  LogEntry,
  Path,
  POST,
  RetrofitFeature,
  withConverters,
  withDevLogging,
  withEnvelope,
} from 'ngx-retrofit';
import { tap } from 'rxjs';
import { declare, valueOf } from '../../../test/calls';
import { getUrl } from '../../../test/reads';
import { overTheWire } from '../../../test/wire';

overTheWire('the log', (wire) => {
  let entries: LogEntry[];
  const setUp = (...settings: RetrofitFeature[]) => {
    entries = [];
    wire().provide(
      withDevLogging({ level: 'body', redact: ['pin'], sink: (entry) => entries.push(entry) }),
      ...settings,
    );
  };

  it('masks a secret in a path, and wherever it is echoed', async () => {
    setUp();
    await wire().reply({
      json: { note: 'used s3cret/reset' },
      headers: { location: '/done/s3cret%2Freset' },
    });
    const parameters = [Path('id'), Path('token'), Path('pin', { encoded: true })];
    await valueOf(
      declare([POST('users/{id}/reset/{token}/{pin}')], parameters)(7, 's3cret/reset', 's3c/ret'),
    );
    expect(entries[0].url).toBe(`${wire().baseUrl}/users/7/reset/***/***`);
    expect(JSON.stringify(entries)).not.toContain('s3c');
  });

  it('masks the usual names of tokens and signatures, and keeps a short code', async () => {
    setUp();
    await wire().reply({
      json: { access: 's3cret', refresh: 's3cret', code: 0, accessible: true },
    });
    await valueOf(
      getUrl(
        'a;jsessionid=s3cret?sid=s3cret&X-Amz-Signature=s3cret&sig=s3cret&code=s3cret-of-a-long-grant&code=DE',
      ),
    );
    expect(JSON.stringify(entries)).not.toContain('s3cret');
    expect([entries[0].url, entries[1].body]).toEqual([
      jasmine.stringMatching(/&code=DE$/),
      jasmine.stringMatching('"code":0,"accessible":true'),
    ]);
  });

  it('shows a failing code, before the subscriber hears', async () => {
    setUp(withEnvelope({ success: 0 }), withConverters(exactJson()));
    await wire().reply(
      { json: { code: 4040 } },
      { json: { code: 'x\ny' }, status: 400 },
      { json: { code: 4041 } },
      { json: { code: 0 } },
    );
    const lines: string[] = [];
    for (const call of [getUrl('a'), getUrl('a'), declare([GET(), Download()])(), getUrl('a')]) {
      const note = () =>
        lines.push(
          entries
            .at(-1)!
            .text.split('\n')[0]
            .replace(/ GET .* ms\)/, ''),
        );
      await valueOf(call.pipe(tap({ next: note, error: note }))).catch(() => 0);
    }
    expect(lines).toEqual([
      '#1 <-- 200 code 4040',
      '#2 <-- 400 code x%0Ay',
      '#3 <-- 200 code 4041',
      '#4 <-- 200',
    ]);
    expect(entries[1].code).toBe('4040');
  });
});
