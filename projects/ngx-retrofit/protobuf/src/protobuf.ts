import { create, DescMessage, fromBinary, isMessage, Message, toBinary } from '@bufbuild/protobuf';
import { Converter, InvalidRequestError, ParseError } from 'ngx-retrofit';

const CONTENT_TYPE = 'application/x-protobuf';
const MAX_DEPTH = 100;

/** Protobuf has gone by many types, and often by none of its own. */
const MAYBE_PROTOBUF = /^$|proto|octet-stream/i;

/**
 * Reads answers as `response` messages, and writes bodies as `request` messages. With no `request`
 * schema, it writes `response` messages and leaves plain objects to JSON. Messages may nest 100
 * levels deep.
 *
 * ```ts
 * @POST('orders') @Convert(protobuf(OrderSchema, NewOrderSchema))
 * ```
 */
export function protobuf(response: DescMessage, request?: DescMessage): Converter {
  const written = request ?? response;
  return {
    accept: CONTENT_TYPE,
    encode(value, declaredType) {
      if (!MAYBE_PROTOBUF.test(declaredType) || !(request || isMessage(value))) return undefined;
      if (typeof value !== 'object' || Array.isArray(value) || isOtherMessage(value, written)) {
        throw new InvalidRequestError({ message: `is not a ${written.typeName}` });
      }
      return {
        body: toBinary(written, create(written, value as Message)),
        contentType: CONTENT_TYPE,
      };
    },
    decode({ bytes, contentType }) {
      if (!MAYBE_PROTOBUF.test(contentType)) return undefined;
      try {
        return fromBinary(response, bytes, { recursionLimit: MAX_DEPTH });
      } catch (error) {
        throw new ParseError({
          message: /recursion/.test(`${error}`)
            ? `the answer is nested past ${MAX_DEPTH} levels`
            : `the answer is not a ${response.typeName}`,
        });
      }
    },
  };
}

function isOtherMessage(value: unknown, schema: DescMessage): boolean {
  return isMessage(value) && value.$typeName !== schema.typeName;
}
