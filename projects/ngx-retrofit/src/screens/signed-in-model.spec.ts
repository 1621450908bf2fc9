import { fakeAsync, flush, TestBed, tick } from '@angular/core/testing';
import fc from 'fast-check';
import { ApiCache } from 'ngx-retrofit';
import { ScreensWorld, Settings, SOURCES } from '../../test/screens-world';
import { stepOf } from '../../test/steps';

const step = <T>(
  weight: number,
  name: string,
  values: fc.Arbitrary<T>,
  act: (world: ScreensWorld, value: T) => void,
) => stepOf(weight, name, values, act);

const source = fc.constantFrom('list', 'rows');
const nothing = fc.constant(0);

const STEPS = fc.oneof(
  step(2, 'live', source, (world, name) => world.openLive(SOURCES[name]())),
  step(2, 'liveState', source, (world, name) => world.openState(SOURCES[name]())),
  step(2, 'liveResource', source, (world, name) => world.openResource(SOURCES[name]())),
  step(2, 'pager', nothing, (world) => world.openPager()),
  step(2, 'loadMore', nothing, (world) => world.pager.loadMore()),
  step(1, 'prefetch', source, (_, name) => void TestBed.inject(ApiCache).prefetch(SOURCES[name]())),
  step(3, 'close', fc.nat(3), ({ screens }, index) => {
    const screen = [...screens][index];
    screen?.close();
    screens.delete(screen);
  }),
  step(
    5,
    'write',
    fc.nat(2),
    ({ bump, user }, id) => void (user && bump.run({ id, starter: user })),
  ),
  step(3, 'changeOutside', fc.nat(2), ({ counts, user }, id) => {
    counts[user ?? 'ann'][id]++;
    TestBed.inject(ApiCache).invalidate({ path: 'thing' });
  }),
  step(3, 'become', fc.constantFrom('ann', 'bob', null), (world, user) => world.become(user)),
  step(1, 'expire', nothing, (world) => world.generation++),
  step(2, 'online', fc.constantFrom(true, true, false), (world, isOnline) =>
    world.setOnline(isOnline),
  ),
  step(16, 'advance', fc.nat(3), (world, index) => world.advance(index)),
  step(8, 'answerAll', nothing, (world) => world.answerAll('GET', 'POST')),
  // The writes hang for longer than a refetch waits for them.
  step(3, 'answerReads', nothing, (world) => (tick(1000), world.answerAll('GET'))),
  step(2, 'comeBackAs', fc.constantFrom('ann', 'bob'), (world, user) => {
    world.closeAll();
    world.become(user);
    world.openPager();
    world.openState(SOURCES.list());
  }),
  step(3, 'fault', fc.tuple(fc.nat(2), fc.constantFrom(0, 503)), (world, [index, status]) =>
    world.advance(index, status),
  ),
  step(3, 'wait', fc.constantFrom(10, 300, 1000), (_, ms) => tick(ms)),
);

const SETTINGS = fc.record<Settings>({
  ttl: fc.constantFrom(undefined, 0, 0, 5000),
  isUserSignal: fc.boolean(),
  isTokenSlow: fc.boolean(),
});

/** Lets the server answer until no request has come for longer than any back-off. */
function settle(world: ScreensWorld): void {
  for (let rounds = 0, quiet = 0; quiet < 4; rounds++) {
    if (rounds > 2000) throw new Error('The requests never stop');
    quiet = world.open.size ? 0 : quiet + 1;
    world.advance(0);
    tick(quiet * 10_000);
  }
}

describe('screens, users, tokens and the cache together', () => {
  it("end on the server's state in any order of events, and never show another user's data", fakeAsync(() => {
    let world: ScreensWorld;
    let compared = 0;
    spyOn(console, 'warn');
    spyOnProperty(navigator, 'onLine').and.callFake(() => world?.isOnline ?? true);

    /** A step with no pause after it is followed by the next before any microtask or effect. */
    const play = (settings: Settings, steps: [(world: ScreensWorld) => void, boolean][]) => {
      world = new ScreensWorld(settings);
      const { faults, screens } = world;
      try {
        for (const [act, pauses] of steps) {
          act(world);
          world.checkResources();
          if (pauses) tick();
        }
        world.setOnline(true);
        const user = world.user ?? 'bob';
        world.become(user);
        // A call, by which a user() that reads no signal is noticed.
        SOURCES.list().subscribe({ error: () => undefined });
        settle(world);
        // Only an error needs the user, and each further page of the pager.
        for (let round = 0; round < 3; round++) {
          screens.forEach((screen) => screen.recover() || screens.delete(screen));
          settle(world);
        }

        for (const { kind, shown } of screens) {
          const [now, right] = [shown(), world.thingsOf(user)].map((things) =>
            JSON.stringify(things),
          );
          if (now !== right) faults.push(`${kind} ends on ${now}, and the server on ${right}`);
          compared++;
        }
        world.closeAll();
        tick(100);
        if (flush() || world.open.size || world.bump.pending()) faults.push('something is left');
      } finally {
        world.closeAll();
        world.bump.cancel();
      }
      if (faults.length) throw new Error(faults.join('; '));
    };

    const pauses = fc.constantFrom(true, true, true, false);
    const steps = fc.array(fc.tuple(STEPS, pauses), { minLength: 5, maxLength: 80, size: 'max' });
    fc.assert(fc.property(SETTINGS, steps, play), { seed: 22, numRuns: 400 });
    expect(compared).toBeGreaterThan(400);
  }));
});
