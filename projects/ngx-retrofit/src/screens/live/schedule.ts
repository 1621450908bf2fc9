import { NgZone } from '@angular/core';
import { noop, Subscription } from 'rxjs';
import { after } from '../../chain/tools/timer';
import { noteReason } from './dev/reasons';
import { LiveOptions } from './live-options';

/** The longest that a re-read waits for writes, in milliseconds. */
const PATIENCE = 1000;

/** Decides when a live read runs again. */
export interface Schedule {
  /** Asks for a read: soon, or after the one under way. */
  want(): void;
  /** The read under way is over. */
  ended(wasAnswered: boolean): void;
  /** Starts a read that is wanted, unless writes are still coming. */
  check(): void;
}

/**
 * `expectsWrite` says whether a write under way is about to outdate the read again. The schedule
 * listens, and keeps its timer, until `life` is closed.
 */
export function createSchedule(
  read: () => void,
  expectsWrite: () => boolean,
  { every, onFocus, onReconnect = true }: LiveOptions,
  zone: NgZone,
  life: Subscription,
): Schedule {
  let isReading = true;
  let isWanted = false;
  let isPollOverdue = false;
  let wasLastAnswered = false;
  let lastStart = -Infinity;
  let startBeforeLast = -Infinity;
  let stopTimer = noop;

  const start = (): void => {
    stopTimer();
    isReading = true;
    isWanted = isPollOverdue = false;
    if (!life.closed) read();
  };

  const setTimer = (ms: number, action: () => void): void => {
    stopTimer();
    if (!life.closed) stopTimer = zone.runOutsideAngular(() => after(ms, action));
  };

  const poll = (): void => {
    if (typeof ngDevMode === 'undefined' || ngDevMode) noteReason(life, 'its polling time');
    isPollOverdue = isHidden();
    if (!isPollOverdue) start();
  };

  const startIfQuiet = (): void => {
    const now = Date.now();
    // Two re-reads within a second mean a run of writes, unless the clock stands still, as in a test.
    const isBusy = now - startBeforeLast < PATIENCE && !(wasLastAnswered && now === lastStart);
    if (isReading || !isWanted || isBusy || expectsWrite()) return;
    startBeforeLast = lastStart;
    lastStart = now;
    start();
  };

  // A microtask later, since whoever hears of a write's end may leave, or write again.
  const check = (): void => void Promise.resolve().then(startIfQuiet);

  const want = (): void => {
    if (!isWanted && !isReading) setTimer(PATIENCE, start);
    isWanted = true;
    check();
  };

  const ended = (wasAnswered: boolean): void => {
    isReading = false;
    wasLastAnswered = wasAnswered;
    if (isWanted) setTimer(PATIENCE, start);
    else if (every) setTimer(every, poll);
    check();
  };

  const listen = (target: EventTarget, type: string, action: () => void): void => {
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      const act = action;
      action = () => (noteReason(life, `the page's ${type} event`), act());
    }
    zone.runOutsideAngular(() => target.addEventListener(type, action));
    life.add(() => target.removeEventListener(type, action));
  };

  life.add(() => stopTimer());
  if (onReconnect) listen(globalThis, 'online', want);
  if (every || onFocus) {
    listen(document, 'visibilitychange', () => {
      if ((isPollOverdue || onFocus) && !isReading && !isHidden()) start();
    });
  }
  return { want, ended, check };
}

function isHidden(): boolean {
  return document.hidden || document.visibilityState === 'hidden';
}
