import { create, fromBinary, toBinary } from '@bufbuild/protobuf';
import {
  DescriptorProtoSchema,
  DurationSchema,
  EnumValueDescriptorProtoSchema as ReplySchema,
} from '@bufbuild/protobuf/wkt';
import { asObservable, Body, Convert, GET, POST, withAuth, withEnvelope } from 'ngx-retrofit';
import { protobuf } from 'ngx-retrofit/protobuf';
import { z } from 'zod';
import { declare, errorOf, valueOf } from '../../test/calls';
import { overTheWire } from '../../test/wire';

const has = jasmine.objectContaining;
const headers = { 'content-type': 'application/x-protobuf' };

/** A well-known message that has the shape of an envelope: a number, a name and options. */
function reply(number: number, name: string, deprecated = true, status = 200) {
  const message = create(ReplySchema, { number, name, options: { deprecated } });
  return { status, headers, bytes: [...toBinary(ReplySchema, message)] };
}

overTheWire('protobuf()', (wire) => {
  it('writes messages and plain objects, and reads messages', async () => {
    wire().provide();
    await wire().reply(reply(7, 'seven'));
    const post = declare([POST(), Convert(protobuf(ReplySchema, DurationSchema))], [Body()]);
    for (const body of [create(DurationSchema, { seconds: 2n ** 60n }), { seconds: 2n ** 60n }]) {
      const answer = await valueOf(post(body));
      expect([answer.number, answer.name]).toEqual([7, 'seven']);
      const received = await wire().last();
      const bytes = Uint8Array.from(atob(received.base64), (unit) => unit.charCodeAt(0));
      expect(fromBinary(DurationSchema, bytes).seconds).toBe(2n ** 60n);
      expect(received.headers).toEqual(has({ ...headers, accept: 'application/x-protobuf' }));
    }
    expect((await errorOf(post(create(ReplySchema)))).message).toContain(
      '@Body() is not a google.protobuf.Duration',
    );
  });

  it('carries envelopes, schemas, expiry and errors', async () => {
    wire().provide(
      withEnvelope({ code: 'number', message: 'name', data: 'options', success: 0 }),
      withAuth({ expiredCodes: [99] }),
    );
    const call = declare([GET(), Convert(protobuf(ReplySchema))], [], () =>
      asObservable(z.object({ deprecated: z.literal(true) })),
    );
    await wire().reply(
      reply(0, 'ok'),
      reply(0, 'ok', false),
      reply(5, 'No', true, 400),
      reply(99, 'Old'),
      { status: 502, json: { why: 'down' } },
      { headers, bytes: [10, 200] },
    );
    expect(await valueOf(call())).toEqual({ deprecated: true });
    for (const expected of [
      { kind: 'parse' },
      { kind: 'business', code: 5, message: 'No' },
      { kind: 'expired' },
      { kind: 'http', body: { why: 'down' } },
      { kind: 'parse' },
    ]) {
      expect(await errorOf(call())).toEqual(has<object>(expected));
    }
  });

  it('names deep nesting', async () => {
    wire().provide();
    let message = create(DescriptorProtoSchema);
    for (let level = 0; level < 150; level++)
      message = create(DescriptorProtoSchema, { nestedType: [message] });
    await wire().reply({ headers, bytes: [...toBinary(DescriptorProtoSchema, message)] });
    const error = await errorOf(declare([GET(), Convert(protobuf(DescriptorProtoSchema))])());
    expect([error.kind, error.message]).toEqual([
      'parse',
      'Example.call: the answer is nested past 100 levels',
    ]);
  });
});
