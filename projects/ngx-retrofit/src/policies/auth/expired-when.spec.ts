import { HttpResponseBase } from '@angular/common/http';
import {
  Anonymous,
  AuthOptions,
  Convert,
  DefinitionError,
  exactJson,
  GET,
  POST,
  ResponseType,
  withAuth,
  withCache,
  withEnvelope,
  withToken,
} from 'ngx-retrofit';
import { EMPTY } from 'rxjs';
import { declare, errorOf, valueOf } from '../../../test/calls';
import { overTheWire } from '../../../test/wire';

overTheWire('expiredWhen', (wire) => {
  const page = { text: '<html>Sign in</html>', headers: { 'content-type': 'text/html' } };
  const redirect = () => ({ status: 302, headers: { location: `${wire().baseUrl}/signin` } });
  const expiredWhen = ({ url }: HttpResponseBase) => !!url?.endsWith('/signin');

  for (const [how, decorators] of [
    ['JSON', []],
    ['a blob', [ResponseType('blob')]],
    ['text', [ResponseType('text')]],
    ['converted JSON', [Convert(exactJson())]],
  ] as [string, MethodDecorator[]][]) {
    it(`takes a redirect to the sign-in page for an expiry where ${how} is due, and never caches it`, async () => {
      const onExpired = jasmine.createSpy('onExpired');
      const store = { entries: () => [], set: jasmine.createSpy('set'), delete: () => 0 };
      wire().provide(
        withToken({ expiredWhen, onExpired }),
        withCache({ ttl: 60_000, store }),
        withEnvelope({ success: 0 }),
      );
      await wire().reply(redirect(), page);
      const error = await errorOf(declare([GET('a'), ...decorators])());
      expect([error.kind, error.cause.status, onExpired.calls.count()]).toEqual([
        'expired',
        200,
        1,
      ]);
      expect(store.set).not.toHaveBeenCalled();
    });
  }

  it('replays a write after a header says so, under any status, and adds to the 401', async () => {
    const refresh = jasmine.createSpy('refresh').and.resolveTo();
    wire().provide(withAuth({ expiredWhen: ({ headers }) => headers.has('X-Expired'), refresh }));
    const headers = { 'X-Expired': '1' };
    for (const expiry of [{ json: 0, headers }, { status: 403, headers }, { status: 401 }]) {
      await wire().reply(expiry, { json: 'done' });
      expect(await valueOf(declare([POST('a')])())).toBe('done');
    }
    expect(refresh).toHaveBeenCalledTimes(3);
  });

  it('is not asked about an anonymous call, or one with no answer', async () => {
    wire().provide(withToken({ expiredWhen: () => true }));
    await wire().reply({ json: 1 }, { end: 'reset' });
    expect(await valueOf(declare([GET('a'), Anonymous()])())).toBe(1);
    expect((await errorOf(declare([GET('a')])())).kind).toBe('network');
  });
});

describe('withToken', () => {
  it('refuses a refresh, which it would never call', () => {
    const options: AuthOptions = { refresh: () => EMPTY };
    expect(() => withToken(options)).toThrowError(DefinitionError, /use withAuth/);
  });
});
