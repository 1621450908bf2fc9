import { provideZonelessChangeDetection, ApplicationRef } from '@angular/core';
import { fakeAsync, TestBed, tick } from '@angular/core/testing';
import { Api, asObservable, asPromise, GET, HttpStatusError, NetworkError } from 'ngx-retrofit';
import { type FakeBehaviour, fakeError, provideFakeApi } from 'ngx-retrofit/testing';
import { defer, firstValueFrom, type Observable, of, throwError } from 'rxjs';

@Api('news')
class NewsApi {
  @GET()
  latest(): Observable<string> {
    return asObservable();
  }

  @GET('top')
  top(): Promise<string> {
    return asPromise();
  }
}

const ANSWERS: Partial<NewsApi> = { latest: () => of('new'), top: () => Promise.resolve('top') };

function fakeWith(behaviour: FakeBehaviour, fake = ANSWERS): NewsApi {
  return TestBed.resetTestingModule()
    .configureTestingModule({
      providers: [provideZonelessChangeDetection(), provideFakeApi(NewsApi, fake, behaviour)],
    })
    .inject(NewsApi);
}

/** Subscribes to one Observable many times, and gives the numbers of the calls that failed. */
function failuresOf(behaviour: FakeBehaviour, calls: number): number[] {
  const latest$ = fakeWith(behaviour).latest();
  const failed: number[] = [];
  for (let call = 0; call < calls; call++) latest$.subscribe({ error: () => failed.push(call) });
  tick(1000);
  return failed.sort((a, b) => a - b);
}

describe('the behaviour of a fake', () => {
  it('answers at once by default', () => {
    const seen: string[] = [];

    fakeWith({})
      .latest()
      .subscribe((value) => seen.push(value));

    expect(seen).toEqual(['new']);
  });

  it('delays values and errors, of Observables and of Promises', fakeAsync(() => {
    const seen: unknown[] = [];
    const see = (value: unknown) => seen.push(value);
    const answering = fakeWith({ latency: 200 });
    answering.latest().subscribe(see);
    answering.top().then(see);
    tick(199);
    expect(seen).toEqual([]);
    tick(1);
    expect(seen.splice(0)).toEqual(['new', 'top']);

    const failing = fakeWith(
      { latency: 200 },
      { latest: () => throwError(() => 'thrown'), top: () => Promise.reject('rejected') },
    );
    failing.latest().subscribe({ error: see });
    failing.top().catch(see);
    tick(199);
    expect(seen).toEqual([]);
    tick(1);
    expect(seen).toEqual(['thrown', 'rejected']);
  }));

  it('spreads the waits over a range', fakeAsync(() => {
    const latest$ = fakeWith({ latency: [100, 300] }).latest();
    let answers = 0;
    for (let call = 0; call < 200; call++) latest$.subscribe(() => answers++);

    tick(99);
    expect(answers).toBe(0);
    tick(101);
    expect(answers).toBeGreaterThan(70);
    expect(answers).toBeLessThan(130);
    tick(100);
    expect(answers).toBe(200);
  }));

  it('never reaches the answer of a call that was cancelled or failed', fakeAsync(() => {
    const answer = jasmine.createSpy().and.returnValue(of('new'));
    const fake = { latest: () => defer<Observable<string>>(answer) };
    const error = jasmine.createSpy();

    fakeWith({ latency: 50 }, fake).latest().subscribe().unsubscribe();
    fakeWith({ failureRate: 1 }, fake).latest().subscribe({ error });
    tick(50);

    expect(error).toHaveBeenCalledTimes(1);
    expect(answer).not.toHaveBeenCalled();
  }));

  it('keeps a zoneless app unstable during the wait', async () => {
    const seen: string[] = [];
    fakeWith({ latency: 30 })
      .latest()
      .subscribe((value) => seen.push(value));

    await TestBed.inject(ApplicationRef).whenStable();

    expect(seen).toEqual(['new']);
  });

  it('fails about the given share of calls', fakeAsync(() => {
    expect(failuresOf({ failureRate: 0, latency: 1 }, 100).length).toBe(0);
    expect(failuresOf({ failureRate: 1 }, 100).length).toBe(100);
    for (const seed of [0, 1, 2, -7]) {
      expect(failuresOf({ failureRate: 0.3, seed }, 2000).length / 2000).toBeCloseTo(0.3, 1);
    }
  }));

  it('fails the same calls for the same seed, whatever the latency', fakeAsync(() => {
    const failed = failuresOf({ failureRate: 0.5, seed: 4 }, 40);

    expect(failuresOf({ failureRate: 0.5, seed: 4, latency: [1, 90] }, 40)).toEqual(failed);
    expect(failuresOf({ failureRate: 0.5, seed: 5 }, 40)).not.toEqual(failed);
  }));

  it('fails with a NetworkError that names the endpoint', async () => {
    const error = await fakeWith({ failureRate: 1 })
      .top()
      .catch((reason) => reason);

    expect(error).toBeInstanceOf(NetworkError);
    expect(error.endpoint).toBe('NewsApi.top');
  });

  it('fails with an error of your choice', async () => {
    const failure = (endpoint: string) => fakeError(HttpStatusError, { endpoint, status: 503 });

    await expectAsync(
      firstValueFrom(fakeWith({ failureRate: 1, failure }).latest()),
    ).toBeRejectedWith(jasmine.objectContaining({ status: 503, endpoint: 'NewsApi.latest' }));
  });

  it('refuses options that are out of range', () => {
    const provide = (behaviour: FakeBehaviour) => () => provideFakeApi(NewsApi, {}, behaviour);

    expect(provide({ failureRate: 30 })).toThrowError(
      'provideFakeApi(NewsApi): failureRate must be from 0 to 1, not 30.',
    );
    expect(provide({ failureRate: NaN })).toThrowError(/failureRate/);
    expect(provide({ latency: -1 })).toThrowError(/latency/);
    expect(provide({ latency: Infinity })).toThrowError(/latency/);
    expect(provide({ latency: [9, 3] })).toThrowError(/latency/);
    expect(provide({ seed: 0.5 })).toThrowError(/seed/);
  });
});
