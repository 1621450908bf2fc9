import {
  type ApiError,
  BusinessError,
  HttpStatusError,
  InvalidRequestError,
  isApiError,
  NetworkError,
  ParseError,
  RequestTimeoutError,
  TokenExpiredError,
  UnknownError,
} from 'ngx-retrofit';
import { fakeError } from 'ngx-retrofit/testing';

describe('fakeError', () => {
  it('makes an error of every kind, with a message', () => {
    const errors: { [Kind in ApiError['kind']]: ApiError & { kind: Kind } } = {
      business: fakeError(BusinessError),
      expired: fakeError(TokenExpiredError),
      http: fakeError(HttpStatusError),
      network: fakeError(NetworkError),
      timeout: fakeError(RequestTimeoutError),
      parse: fakeError(ParseError),
      request: fakeError(InvalidRequestError),
      unknown: fakeError(UnknownError),
    };

    for (const [kind, error] of Object.entries(errors)) {
      expect(isApiError(error)).toBeTrue();
      expect<string>(error.kind).toBe(kind);
      expect(error.message).not.toBe('');
    }
  });

  it("makes the app's own class, and fills in what a real one has", () => {
    class BadPassword extends BusinessError {}

    const error = fakeError(BadPassword, { code: 0, message: 'Wrong password' });

    expect(error).toBeInstanceOf(BadPassword);
    expect([error.code, error.message, error.status]).toEqual([0, 'Wrong password', 200]);
    expect(error.headers.keys()).toEqual([]);
  });

  it('takes the details of its class only', () => {
    // @ts-expect-error A network error has no status.
    fakeError(NetworkError, { status: 404 });

    expect(fakeError(HttpStatusError, { status: 404 }).status).toBe(404);
    expect(fakeError(HttpStatusError).status).toBe(500);
  });
});
