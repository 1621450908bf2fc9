import { TestBed } from '@angular/core/testing';
import { fakeError, provideFakeApi } from 'ngx-retrofit/testing';
import { firstValueFrom, of, throwError } from 'rxjs';
import { AccountApi, BadPassword } from './account.api';

describe("a fake under the new app's own test runner", () => {
  it('answers, fails and names what was left out', async () => {
    const fake = provideFakeApi(
      AccountApi,
      {
        user: (id) => of({ name: `User ${id}` }),
        login: () => throwError(() => fakeError(BadPassword)),
      },
      { latency: 5 },
    );
    const api = TestBed.configureTestingModule({ providers: [fake] }).inject(AccountApi);

    expect(await firstValueFrom(api.user(7))).toEqual({ name: 'User 7' });
    expect(await firstValueFrom(api.login('')).catch((error) => error)).toBeInstanceOf(BadPassword);
    expect(() => api.expired()).toThrowError(/^AccountApi\.expired is not faked/);
  });
});
