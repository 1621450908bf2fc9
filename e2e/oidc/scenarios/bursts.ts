import type { Stage } from '../support/stage';
import { isHarmed } from '../support/verdict';
import { collide, lagStorage, straggle } from './races';
import type { Scenario } from './scenario';

const CALLS_PER_TAB = 4;

interface Round {
  readonly race: 'collision' | 'straggler' | 'free';
  readonly laggingTabs: number;
}

/** A collision comes first: it is the round that tabs with no locks cannot survive. */
const CYCLE: Round[] = [
  { race: 'collision', laggingTabs: 0 },
  { race: 'free', laggingTabs: 0 },
  { race: 'straggler', laggingTabs: 0 },
  { race: 'collision', laggingTabs: 2 },
  { race: 'free', laggingTabs: 0 },
  { race: 'straggler', laggingTabs: 1 },
  { race: 'free', laggingTabs: 2 },
];

/** The tabs swap parts with each round, so after three cycles each has played every part. */
const EXPIRIES = 25;

async function playRound(stage: Stage, number: number): Promise<void> {
  const { race, laggingTabs } = CYCLE[number % CYCLE.length];
  const cast = stage.tabs.map((_, index, tabs) => tabs[(number + index) % tabs.length]);
  await lagStorage(stage, cast.slice(0, laggingTabs));

  const expired = stage.provider.expireAccessTokens();
  const burst = Promise.all(cast.map((tab) => tab.fire(CALLS_PER_TAB)));
  if (race === 'collision') collide(stage, expired);
  if (race === 'straggler') straggle(stage, expired, cast[0]);
  await burst;
}

/** Again and again: the token expires, and all tabs fire reads and writes at once. */
export const bursts: Scenario = {
  name: 'bursts',
  expiries: EXPIRIES,
  setups: [
    { backEnd: 'XHR', knowsUser: true },
    { backEnd: 'XHR', knowsUser: false },
    { backEnd: 'fetch', knowsUser: true },
    { backEnd: 'fetch', knowsUser: false },
  ],
  async play(stage) {
    // It stops at the first harm, so the count of expiries in a failure names the round.
    for (let number = 0; number < EXPIRIES && !isHarmed(stage.journal); number++) {
      await playRound(stage, number);
    }
  },
};
