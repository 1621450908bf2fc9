import {
  asObservable,
  Body,
  Convert,
  GET,
  POST,
  withAuth,
  withConverters,
  withEnvelope,
} from 'ngx-retrofit';
import { xml, XmlOptions } from 'ngx-retrofit/xml';
import { z } from 'zod';
import { declare, errorOf, valueOf } from '../../test/calls';
import { overTheWire, utf16le, utf8 } from '../../test/wire';

const has = jasmine.objectContaining;
const XML = { 'content-type': 'application/xml' };

overTheWire('xml()', (wire) => {
  const get = (options?: XmlOptions) => declare([GET(), Convert(xml(options))])();
  const post = (value: unknown, options?: XmlOptions) =>
    declare([POST(), Convert(xml(options))], [Body()])(value);

  it('keeps values as text, and reads attributes, lists, references and CDATA', async () => {
    wire().provide();
    await wire().reply({
      text: '<?xml version="1.0"?>\n<u id="07"><zip>007</zip><on>true</on><tag>a</tag><t>&amp;lt; &#20013;&#x21;</t><c><![CDATA[&amp;<b>]]></c></u>',
      headers: XML,
    });
    expect(await valueOf(get({ arrays: ['tag'] }))).toEqual({
      u: { '@_id': '07', zip: '007', on: 'true', tag: ['a'], t: '&lt; 中!', c: '&amp;<b>' },
    });
    expect((await wire().last()).headers['accept']).toBe('application/xml, text/xml');
  });

  it('honours the declared encoding, below a charset and a byte-order mark', async () => {
    wire().provide();
    const declared = (encoding: string, text: number[]) => [
      ...utf8(`<?xml version="1.0" encoding="${encoding}"?><a>`),
      ...text,
      ...utf8('</a>'),
    ];
    const answers: [number[], string][] = [
      [declared('GBK', [0xd6, 0xd0]), 'text/xml'],
      [declared('ISO-8859-1', utf8('中')), 'text/xml; charset=utf-8'],
      [declared('utf-16', utf8('中')), 'text/xml'],
      [utf16le('\ufeff<a>中</a>'), 'text/plain'],
      [utf16le('<?xml version="1.0" encoding="UTF-16"?><a>中</a>'), 'application/soap+xml'],
      [utf8('\ufeff\r\n<a>中</a>'), 'text/xml'],
    ];
    for (const [bytes, type] of answers) {
      await wire().reply({ bytes, headers: { 'content-type': type } });
      expect(await valueOf(get()))
        .withContext(type)
        .toEqual({ a: '中' });
    }
  });

  it('expands no entity that the document defines', async () => {
    wire().provide();
    await wire().reply({
      text: '<!DOCTYPE a [<!ENTITY e "grown">]><a b="&e;">&e;</a>',
      headers: XML,
    });
    expect(await valueOf(get())).toEqual({ a: { '@_b': '&e;', '#text': '&e;' } });
  });

  it('names a cut document, deep nesting and an HTML page', async () => {
    wire().provide();
    const deep = (levels: number) => '<a>'.repeat(levels) + '</a>'.repeat(levels);
    await wire().reply({ text: deep(100), headers: XML });
    expect(await valueOf(get())).toEqual(has({ a: jasmine.any(Object) }));
    const answers: [string, string, RegExp][] = [
      ['<a><s3cret>1', 'text/xml', /not well-formed XML at line 1/],
      [deep(101), 'text/xml', /nested past 100/],
      [deep(50_000), 'text/xml', /nested past 100/],
      ['<html><p>s3cret</p></html>', 'text/html', /HTML/],
    ];
    for (const [text, type, message] of answers) {
      await wire().reply({ text, headers: { 'content-type': type } });
      const error = await errorOf(get());
      expect([error.kind, error.message, error.cause]).toEqual([
        'parse',
        jasmine.stringMatching(message),
        undefined,
      ]);
      expect(error.message).not.toContain('s3cret');
    }
  });

  it('writes text as text, and refuses what XML cannot hold', async () => {
    wire().provide();
    await valueOf(
      post(
        {
          '@_on': true,
          '@_t': 'a\nb',
          note: '</note>&"\r',
          at: new Date(0),
          none: null,
          n: [1n, 0],
        },
        { root: 'order' },
      ),
    );
    const { body, headers } = await wire().last();
    expect(headers['content-type']).toBe('application/xml');
    expect(body).toBe(
      '<order on="true" t="a&#10;b"><note>&lt;/note&gt;&amp;&quot;&#13;</note><at>1970-01-01T00:00:00.000Z</at><n>1</n><n>0</n></order>',
    );

    const loop: any = {};
    loop.a = loop;
    for (const value of [
      { a: 1, b: 2 },
      [1],
      5,
      { 'a><b': 1 },
      { a: '\0' },
      { a: NaN },
      { a: new Map() },
      { a: new Date(NaN) },
      loop,
    ]) {
      expect(await errorOf(post(value))).toEqual(
        has({
          kind: 'request',
          message: jasmine.stringMatching(/^Example.call: @Body\(\) (needs|holds|is)/),
        }),
      );
    }
    expect(await wire().requests()).toHaveSize(1);
  });

  it('carries envelopes, schemas, expiry and errors, and passes on JSON', async () => {
    wire().provide(
      withConverters(xml({ root: 'r' })),
      withEnvelope({ success: 0 }),
      withAuth({ expiredCodes: [99] }),
    );
    const call = declare([GET()], [], () => asObservable(z.object({ id: z.coerce.number() })));
    const answer = (inner: string, status = 200) => ({
      status,
      text: `<r>${inner}</r>`,
      headers: XML,
    });
    await wire().reply(
      answer('<code>0</code><data><id>7</id></data>'),
      { json: { code: 0, data: { id: 8 } } },
      answer('<code>0</code><data><id>x</id></data>'),
      answer('<code>5</code><message>No</message>', 400),
      answer('<code>99</code>'),
      answer('<why>down</why>', 503),
    );
    expect([await valueOf(call()), await valueOf(call())]).toEqual([{ id: 7 }, { id: 8 }]);
    for (const expected of [
      { kind: 'parse' },
      { kind: 'business', code: '5', message: 'No' },
      { kind: 'expired' },
      { kind: 'http', body: { why: 'down' } },
    ]) {
      expect(await errorOf(call())).toEqual(has<object>(expected));
    }
  });
});
