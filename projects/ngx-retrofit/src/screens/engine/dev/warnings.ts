import { SourceRun } from '../source-run';

/** The fakes that are provided just now. Over one, a source makes no call, and rightly so. */
let fakes = 0;

/** Counts a fake until the function that it gives is called. */
export function noteFakeApi(): () => void {
  fakes++;
  return () => void fakes--;
}

export function warnOfUnrepeatableSource(): void {
  warnOfMisplacedLive('has started a write, or has not completed with its last read');
}

/** For a run that has completed with no call. A first one that did so at once is only a constant. */
export function warnOfNoCalls({ kind, isStarting }: SourceRun<unknown>): void {
  const isRefetch = kind !== 'first';
  if (fakes || (isStarting && !isRefetch)) return;
  if (isRefetch) return warnOfMisplacedLive('made no call when it was subscribed to again');
  console.warn(
    'ngx-retrofit: the source of live() made no call that a client can see, so it will neither ' +
      'follow writes nor poll. Read through an @Api method that gives an Observable. For plain ' +
      'HttpClient requests below baseUrl, add retrofitInterceptor().',
  );
}

function warnOfMisplacedLive(reason: string): void {
  console.warn(
    `ngx-retrofit: the source of live() ${reason}, so its values will not follow writes. live() ` +
      'belongs right after the reads: inside switchMap, and before toState and shareReplay. ' +
      'A preview goes after it too. A POST that only reads needs @ReadOnly().',
  );
}
