export function warnOfMisplacedLive(reason: string): void {
  console.warn(
    `ngx-retrofit: the source of live() ${reason}, so its values will not follow writes. live() ` +
      'belongs right after the reads: inside switchMap, and before toState and shareReplay. ' +
      'A preview goes after it too.',
  );
}
