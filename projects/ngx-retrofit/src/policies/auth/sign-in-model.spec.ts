import { fakeAsync, flush, tick } from '@angular/core/testing';
import fc from 'fast-check';
import { isApiError } from 'ngx-retrofit';
import { FakeLocks } from '../../../test/fake-locks';
import { Habits, SignInWorld } from '../../../test/sign-in-world';
import { stepOf } from '../../../test/steps';

const HABITS = {
  tabs: fc.constantFrom(1, 2),
  limit: fc.constantFrom(1, 2, 5, 1000),
  knowsUser: fc.boolean(),
  token: fc.constantFrom<Habits['token']>('string', 'slow promise', 'lagging observable'),
  storageLag: fc.constantFrom(0, 300, 1500),
  latencies: fc.array(fc.constantFrom(1, 20, 150, 400), { minLength: 1, maxLength: 7 }),
  tokenLife: fc.constantFrom(2, 5, 1000),
};

const step = <T>(
  weight: number,
  name: string,
  values: fc.Arbitrary<T>,
  act: (world: SignInWorld, value: T) => void,
) => stepOf(weight, name, values, act);

const STEPS = [
  step(4, 'burst', fc.tuple(fc.nat(1), fc.constantFrom(1, 3, 25)), (world, [tab, size]) => {
    for (let call = 0; call < size; call++) world.start(tab, call % 3 === 2 ? 'read' : 'write');
  }),
  step(4, 'wait', fc.constantFrom(0, 25, 200, 900), (_, ms) => tick(ms)),
  step(3, 'expire', fc.constant(1), (world) => world.expire()),
  step(1, 'cancel', fc.nat(30), ({ unfinished }, index) => {
    const errand = unfinished[index % unfinished.length];
    // The only answer that shows a token to be good must reach the app.
    if (!errand || errand.sentAs.length) return;
    errand.ending = 'cancel';
    errand.subscription!.unsubscribe();
  }),
];

const SWITCH = step(
  2,
  'signIn',
  fc.constantFrom('ada/north', 'ada/south', 'bob/north'),
  (world, owner) => {
    // With no user(), a sign-in in the middle of a refresh looks like its result.
    if (world.habits.knowsUser || !world.refreshing) world.signIn(owner);
  },
);

describe('a sign-in, in any order of events,', () => {
  let locks: FakeLocks;
  beforeEach(() => void spyOnProperty(navigator, 'locks').and.callFake(() => locks as any));

  function play(habits: Habits, steps: ((world: SignInWorld) => void)[]): SignInWorld {
    locks = new FakeLocks();
    const world = new SignInWorld(habits);
    for (const act of steps) act(world);
    for (let seconds = 0; seconds < 1000 && world.unfinished.length; seconds++) tick(1000);
    tick(15_000);

    const faults = [...world.faults, ...world.unfinished.map(({ url }) => `${url} never ended`)];
    for (const { url, timesDone, owner, sentAs } of world.errands.values()) {
      if (timesDone > 1) faults.push(`${url} was done twice`);
      if (url.includes('write') && sentAs.some((other) => other !== owner)) {
        faults.push(`${url} of ${owner} went out as ${sentAs}`);
      }
    }
    if (world.signOuts) faults.push('the user was signed out');
    if (locks.names.length || flush()) faults.push('a lock or a timer is left');
    world.tabs.forEach(({ injector }) => injector.destroy());
    if (faults.length) throw new Error(faults.join('; '));
    return world;
  }

  it('loses no call and is never ended, while its refresh token is good', fakeAsync(() => {
    let refreshes = 0;
    const steps = fc.array(fc.oneof(...STEPS), { minLength: 5, maxLength: 25, size: 'max' });
    fc.assert(
      fc.property(fc.record(HABITS), steps, (habits, steps) => {
        const world = play(habits, steps);
        refreshes += world.refreshes;
        for (const { url, ending } of world.errands.values()) {
          if (typeof ending !== 'string') throw new Error(`${url} failed: ${ending}`);
        }
      }),
      { seed: 5, numRuns: 200 },
    );
    expect(refreshes).toBeGreaterThan(500);
  }));

  it('sends no write as another user or tenant', fakeAsync(() => {
    let heldBack = 0;
    const habits = fc.record({
      ...HABITS,
      tabs: fc.constant(1),
      token: fc.constant('string' as const),
    });
    const steps = fc.array(fc.oneof(...STEPS, SWITCH), {
      minLength: 5,
      maxLength: 25,
      size: 'max',
    });
    fc.assert(
      fc.property(habits, steps, (habits, steps) => {
        const { errands } = play(habits, steps);
        heldBack += [...errands.values()].filter(({ ending }) => isApiError(ending)).length;
      }),
      { seed: 6, numRuns: 200 },
    );
    expect(heldBack).toBeGreaterThan(100);
  }));
});
