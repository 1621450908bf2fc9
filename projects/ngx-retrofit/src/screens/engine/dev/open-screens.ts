import { Subscription } from 'rxjs';
import { Client } from '../../../chain/client';
import { Holding, SettledRead } from '../../../chain/listener';
import { ReadingScreen } from '../../../reads/client-reads';
import { SourceRun } from '../source-run';
import { mayReadQuietly, readQuietly } from './quiet-read';
import { notesOf } from './screen-notes';

/** Lists a screen for the inspector until `life` is closed. */
export function listScreen(
  screen: ReadingScreen,
  run: SourceRun<unknown>,
  client: Client,
  life: Subscription,
): void {
  const notes = notesOf(screen);
  notes.readAt = Date.now();
  if (!notes.runs.has(run)) {
    notes.runs.add(run);
    run.watching.add(() => notes.runs.delete(run));
  }
  const screens = screensOf(client);
  if (screens.has(screen)) return;
  screens.add(screen);
  life.add(() => screens.delete(screen));
}

function screensOf(client: Client): Set<ReadingScreen> {
  return client.shared(screensOf, () => {
    const screens = new Set<ReadingScreen>();
    client.listeners.add({
      holdings: () => [...screens].map((screen) => holdingOf(screen, client)),
      settledReads: () => [...screens].flatMap((screen) => settledReadsOf(screen, client)),
    });
    return screens;
  });
}

function holdingOf(screen: ReadingScreen, client: Client): Holding {
  const { runs, readAt } = notesOf(screen);
  // While it refetches, it still shows the answers of the run before.
  const shown = [...runs].filter((run) => run.hasEmitted && !run.isDiscarded).at(-1);
  const latest = [...runs].at(-1);
  const { reads = [] } = shown ?? latest ?? {};
  return {
    kind: 'live read',
    key: screen,
    calls: reads.filter((read) => read.client === client).map(({ call }) => call),
    showsAnswers: !!shown,
    since: readAt,
    invalidate: () =>
      screen.invalidate({ baseUrl: '' }, latest?.reads.flatMap((read) => read.indexed ?? []) ?? []),
  };
}

function settledReadsOf(screen: ReadingScreen, client: Client): SettledRead[] {
  const run = settledRunOf(screen);
  return (run?.reads ?? []).flatMap(({ call, indexed, client: own }): SettledRead | [] =>
    own === client && indexed && mayReadQuietly(call)
      ? {
          call,
          address: indexed,
          isSettled: () => settledRunOf(screen) === run,
          readQuietly: (request) => readQuietly(call, request),
        }
      : [],
  );
}

/** The run that a screen shows, unless something is about to replace it. */
function settledRunOf(screen: ReadingScreen): SourceRun<unknown> | undefined {
  const { runs, isIdle, hasFailed } = notesOf(screen);
  const run = [...runs].at(-1);
  return isIdle && !hasFailed && run?.running.closed && !run.isDiscarded ? run : undefined;
}
