import { TestBed } from '@angular/core/testing';
import { Api, asObservable, Body, Convert, Envelope, exactJson, GET, POST } from 'ngx-retrofit';
import { declare, errorOf, valueOf } from '../../../test/calls';
import { getUrl, postUrl } from '../../../test/reads';
import { overTheWire, utf8 } from '../../../test/wire';

overTheWire('a mistake is named:', (wire) => {
  let warn: jasmine.Spy;
  const warnings = () =>
    warn.calls
      .allArgs()
      .flat()
      .filter((text) => `${text}`.startsWith('ngx-retrofit'));
  const matching = (pattern: RegExp) => [jasmine.stringMatching(pattern)];
  beforeEach(() => void (warn = spyOn(console, 'warn')));

  it('an argument that no decorator sends', async () => {
    @Api()
    class PlantApi {
      @GET() list(page = 1) {
        return asObservable();
      }
    }
    wire().provide();
    const api = TestBed.inject(PlantApi);
    await valueOf(api.list());
    expect(warnings()).toEqual([]);
    await valueOf(api.list(2));
    expect(warnings()).toEqual(matching(/PlantApi.list: argument #1 is not sent/));
  });

  it('an envelope that nothing unwraps, once', async () => {
    const json = { code: 4040, message: 'Gone', data: null };
    wire().provide();
    await wire().reply({ json });
    await valueOf(declare([GET(), Envelope(false)])());
    expect(warnings()).toEqual([]);
    expect([await valueOf(getUrl('a')), await valueOf(postUrl('a'))]).toEqual([json, json]);
    expect(warnings()).toEqual(matching(/withEnvelope/));
  });

  it('JSON in a charset that it does not declare', async () => {
    wire().provide();
    const bytes = [...utf8('{"rows":[{"name":"'), 0xd6, 0xd0, ...utf8('"}]}')];
    await wire().reply({ bytes, headers: { 'content-type': 'application/json' } });
    await valueOf(getUrl('a'));
    expect(warnings()).toEqual(
      matching(/"rows.0.name" holds bytes that are not UTF-8.*body.text\('gbk'\)/),
    );
    const cured = declare([GET(), Convert({ decode: (body) => JSON.parse(body.text('gbk')) })]);
    expect(await valueOf(cured())).toEqual({ rows: [{ name: '中' }] });
  });

  for (const type of ['text/plain', 'application/pdf']) {
    it(`${type} where JSON is due`, async () => {
      wire().provide();
      await wire().reply({ text: '%PDF', headers: { 'content-type': `${type}; charset=utf-8` } });
      for (const call of [getUrl('a'), declare([GET(), Convert(exactJson())])()]) {
        expect((await errorOf(call)).message).toMatch(`is ${type}, not JSON.*@ResponseType`);
      }
    });
  }

  for (const given of [undefined, Promise.resolve('/api')]) {
    it(`a baseUrl that gives ${given}`, async () => {
      wire().provideWith({ baseUrl: () => given as any });
      const { kind, message } = await errorOf(declare([GET('a')])());
      expect([kind, message]).toEqual([
        'request',
        jasmine.stringMatching('baseUrl must give a string'),
      ]);
    });
  }

  it('formats of a @Body that is JSON', async () => {
    wire().provide();
    await valueOf(declare([POST()], [Body({ objects: 'dots' })])({}));
    expect(warnings()).toEqual(matching(/do nothing without @FormUrlEncoded/));
  });
});
