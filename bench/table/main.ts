import { Driver } from './driver';
import { OUR_PROVIDERS, OurPage } from './ours.api';
import { Log } from './recorder';
import { TANSTACK_PROVIDERS, TanStackPage } from './tanstack';
import { Ticket } from './ticket';

/** The counts and times of one step. */
type Sample = Record<string, number>;

const CONTENDERS = {
  ours: () => Driver.create(OurPage, OUR_PROVIDERS),
  tanstack: () => Driver.create(TanStackPage, TANSTACK_PROVIDERS),
};
type Name = keyof typeof CONTENDERS;

const drivers = new Map<Name, Driver>();

/** What each step has, and when the first render that drew a row ended. */
function sampleOf({ reads, rowsDrawn, renders, readAnsweredAt }: Log): [Sample, number] {
  const readToRender = renders.at(-1)!.endedAt - readAnsweredAt;
  const firstDraw = renders.find((render) => render.rowsDrawn);
  return [{ reads, rowsDrawn, readToRender }, firstDraw?.endedAt ?? NaN];
}

/** A page that skipped its work must not pass for a fast one. */
async function checkShown(name: Name): Promise<void> {
  const rows: Ticket[] = await (await fetch(`/api/${name}/tickets`)).json();
  const expected = [rows.length, rows[0].title, ...rows.map((row) => row.title)];
  if (drivers.get(name)!.shown().join() !== expected.join())
    throw new Error(`${name} does not show what the server has`);
}

const STEPS = {
  async comeBack(driver: Driver): Promise<Sample> {
    const log = await driver.visit();
    const [sample, drawnAt] = sampleOf(log);
    const rowsInFirstRender = log.renders[0].rowsDrawn;
    return { ...sample, rowsInFirstRender, startToRender: drawnAt - log.startedAt };
  },
  async edit(driver: Driver, title: string): Promise<Sample> {
    const log = await driver.rename(1000, title);
    const [sample, drawnAt] = sampleOf(log);
    return { ...sample, writeToRender: drawnAt - log.writeAnsweredAt };
  },
  insert: async (driver: Driver, title: string) => sampleOf(await driver.add(title))[0],
};

Object.assign(globalThis, {
  bench: {
    async start(name: Name): Promise<void> {
      const driver = await CONTENDERS[name]();
      drivers.set(name, driver);
      await driver.visit();
    },
    async step(name: Name, step: keyof typeof STEPS, title: string): Promise<Sample> {
      const sample = await STEPS[step](drivers.get(name)!, title);
      await checkShown(name);
      return sample;
    },
  },
});
