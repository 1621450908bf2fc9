import { NgZone } from '@angular/core';
import { noop, Subscription } from 'rxjs';
import { after } from '../../chain/tools/timer';
import { LiveOptions } from './live-options';

/** The longest that a re-read waits for writes, in milliseconds. */
const PATIENCE = 1000;

/** What a schedule needs of its live read. */
export interface Reader {
  read(): void;
  /** Whether a write under way is about to outdate it again. */
  expectsWrite(): boolean;
}

/** Decides when a live read runs again. */
export class Schedule {
  /** Whether a read is under way, or else due. */
  private state: 'reading' | 'reading, then due' | 'idle' | 'due' | 'due when visible' = 'reading';
  private stopTimer = noop;
  /** When the last two re-reads began. */
  private starts: number[] = [];
  private wasAnswered = false;

  /** It listens and keeps timers until `life` is closed. */
  constructor(
    private readonly reader: Reader,
    private readonly options: LiveOptions,
    private readonly zone: NgZone,
    private readonly life: Subscription,
  ) {
    life.add(() => this.stopTimer());
    const { every, onFocus, onReconnect = true } = options;
    if (onReconnect) this.listen(globalThis, 'online', () => this.want());
    if (!every && !onFocus) return;
    this.listen(document, 'visibilitychange', () => {
      const isWanted = this.state === 'due when visible' || (onFocus && this.state === 'idle');
      if (isWanted && !isHidden()) this.start();
    });
  }

  /** Asks for a read: soon, or after the one under way. */
  want(): void {
    if (this.state === 'reading') this.state = 'reading, then due';
    if (this.state !== 'idle' && this.state !== 'due when visible') return;
    this.state = 'due';
    this.setTimer(PATIENCE, () => this.start());
    this.startIfQuiet();
  }

  /** The read under way is over. */
  ended(wasAnswered: boolean): void {
    const isDue = this.state === 'reading, then due';
    const { every } = this.options;
    this.state = 'idle';
    this.wasAnswered = wasAnswered;
    if (isDue) this.want();
    else if (every)
      this.setTimer(every, () => (isHidden() ? (this.state = 'due when visible') : this.start()));
  }

  /** A microtask later, since whoever hears of a write's end may leave, or write again. */
  startIfQuiet(): void {
    void Promise.resolve().then(() => {
      if (this.state !== 'due' || this.reader.expectsWrite() || this.isBusy()) return;
      this.starts = [Date.now(), ...this.starts.slice(0, 1)];
      this.start();
    });
  }

  /** Two re-reads within a second mean a run of writes, unless the clock stands still, as in a test. */
  private isBusy(): boolean {
    const [sinceLast, sinceSecondLast] = this.starts.map((time) => Math.abs(Date.now() - time));
    return sinceSecondLast < PATIENCE && !(this.wasAnswered && !sinceLast);
  }

  private start(): void {
    if (this.life.closed) return;
    this.stopTimer();
    this.state = 'reading';
    this.reader.read();
  }

  private setTimer(ms: number, action: () => void): void {
    this.stopTimer();
    if (!this.life.closed) this.stopTimer = this.zone.runOutsideAngular(() => after(ms, action));
  }

  private listen(target: EventTarget, type: string, action: () => void): void {
    this.zone.runOutsideAngular(() => target.addEventListener(type, action));
    this.life.add(() => target.removeEventListener(type, action));
  }
}

function isHidden(): boolean {
  return document.hidden || document.visibilityState === 'hidden';
}
