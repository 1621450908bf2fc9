import { Subject } from 'rxjs';
import { CallContext, Credentials } from '../../../chain/call';
import { Client } from '../../../chain/client';
import { CallStep, Change, ClientListener, SettledRead } from '../../../chain/listener';
import { after } from '../../../platform/timer';
import { outsideZones } from '../../../platform/zones';
import { Inspector, StaleFinding } from '../inspector';
import { ValueMasks } from '../value-masks';
import { differences } from './differences';
import { differenceText, findingOf } from './finding';
import { invalidates } from './fix';
import { GivenAnswer, GivenAnswers } from './given-answers';
import { QuietReader, Reading } from './quiet-reader';
import { LoggedWrite, WriteLog } from './write-log';

/** Time for the app to respond to its write: to reload a screen, leave it, or write again. */
const SETTLING_TIME = 50;
/** A check waits for the writes under way, but not for an upload or a long poll. */
const LONGEST_WAIT_FOR_WRITE = 1000;
/** An interceptor may write for each request that it sees, and each write asks for a check. */
const MAX_FOLLOW_UPS = 3;
/** The browser has six connections to a server, and the app needs some. */
const READS_AT_ONCE = 3;

/** One round of reads. */
interface Check {
  readonly reader: QuietReader;
  /** From `Client.nextNumber`. */
  readonly startedAt: number;
  isStopped: boolean;
}

/** After a write, reads again what open screens show, to find those that it should have invalidated. */
export class StaleFinder implements ClientListener {
  private isOn = false;
  private readonly writes: WriteLog;
  private readonly given: GivenAnswers;
  private readonly stop = new Subject<void>();
  private check?: Check;
  private isDue = false;
  private cancelTimer?: () => void;
  /** The checks in a row that only writes during a check have asked for. */
  private followUps = 0;
  private refreshedAt = 0;

  constructor(
    private readonly client: Client,
    private readonly inspector: Inspector,
    private readonly masks: ValueMasks,
  ) {
    this.writes = new WriteLog(client);
    this.given = new GivenAnswers(client);
  }

  /** Earlier writes may have left screens stale. A first check keeps the next write from the blame. */
  turn(isOn: boolean): void {
    this.isOn = isOn;
    this.followUps = 0;
    this.stopChecking();
    if (isOn && this.writes.since(0).length) this.askForCheck();
  }

  writeBegan(change: Change): void {
    this.writes.began(change, !!this.check);
  }

  writeEnded(change: Change): void {
    this.writes.ended(change);
  }

  refreshBegan(): void {
    this.refreshedAt = this.client.nextNumber();
  }

  stepped(call: CallContext, step: CallStep): void {
    this.given.note(call, step);
    const write = this.writes.acceptedAt(call, step);
    if (!write || write.isWatched || !this.isOn) return;
    write.isWatched = true;
    if (!write.isDuringCheck) this.followUps = 0;
    this.askForCheck();
  }

  private stopChecking(): void {
    this.isDue = false;
    this.cancelTimer?.();
    if (this.check) this.check.isStopped = true;
    this.stop.next();
  }

  /** Gives whether there will be one. */
  private askForCheck(): boolean {
    if (this.followUps > MAX_FOLLOW_UPS) return false;
    this.isDue = true;
    if (this.check) return true;
    this.cancelTimer?.();
    // Or the app would not be stable meanwhile, and each answer would run its change detection.
    this.cancelTimer = outsideZones(() => after(SETTLING_TIME, () => void this.runCheck()));
    return true;
  }

  private async runCheck(): Promise<void> {
    const { client } = this;
    const startedAt = client.nextNumber();
    if (this.writes.since(startedAt).some(isWorthWaitingFor)) return void this.askForCheck();
    this.isDue = false;
    this.followUps++;
    const check = { reader: new QuietReader(this.stop), startedAt, isStopped: false };
    this.check = check;
    const reads = [...client.listeners].flatMap((listener) => listener.settledReads?.() ?? []);
    const checkInTurn = async (): Promise<void> => {
      for (let read; (read = reads.shift());) {
        // Such as data that is nested too deep to compare. The other reads are still worth checking.
        await this.checkRead(read, check).catch(() => undefined);
      }
    };
    await Promise.all(Array.from({ length: READS_AT_ONCE }, checkInTurn));
    this.check = undefined;
    if (this.isDue) this.askForCheck();
  }

  private async checkRead(read: SettledRead, check: Check): Promise<void> {
    const given = this.given.of(read.call);
    if (!given) return;
    const { known } = given;
    const isMissed = ({ change, endedAt }: LoggedWrite): boolean =>
      endedAt < check.startedAt && !invalidates(change, read, this.client);
    if (!this.writes.since(known.at).some(isMissed)) return;

    const isCurrent = (): boolean => !check.isStopped && read.isSettled();
    const look = async (turn: 'first' | 'second'): Promise<Reading | undefined> => {
      const reading = isCurrent() ? await check.reader.read(read, given, turn) : undefined;
      return reading && isCurrent() && this.isSameUser(given, reading.sentAs) ? reading : undefined;
    };
    const now = await look('first');
    if (!now) return;
    const hasChanged = now.snapshot !== known.snapshot && now.snapshot !== given.snapshot;
    // Only a second read shows what differs on every read, such as the server's time.
    const again = hasChanged ? await look('second') : now;
    if (!again) return;

    const isNew = differences(known.snapshot, now.snapshot, again.snapshot).length > 0;
    const paths = isNew ? differences(given.snapshot, now.snapshot, again.snapshot) : [];
    const writes = this.writes.since(known.at);
    const overlapping = writes.filter(({ endedAt }) => endedAt > check.startedAt);
    // Such a write may be the cause, and may yet be refused or invalidate the screen.
    const isTooEarly = overlapping.some((write) => write.isDuringCheck);
    if (paths.length && isTooEarly && this.askForCheck()) return;

    given.known = { snapshot: now.snapshot, at: check.startedAt };
    this.inspector.readChecked(
      paths.length ? this.findingFor(read, now, paths, writes) : undefined,
    );
  }

  private findingFor(
    read: SettledRead,
    { goneWith }: Reading,
    paths: readonly string[],
    writes: readonly LoggedWrite[],
  ): StaleFinding | undefined {
    const { client } = this;
    const changes = writes.map(({ change }) => change);
    if (!writes.some(({ isWatched }) => isWatched)) return undefined;
    // A screen ignores a write that it made in response to its own value, and no decorator alters that.
    if (changes.some((change) => invalidates(change, read, client))) return undefined;
    const difference = goneWith
      ? `It now gets ${goneWith}.`
      : differenceText(paths, this.masks.maskOf(read.call));
    return findingOf(read, difference, changes, client);
  }

  /** With no `user()`, only a refresh explains a new token as the same person's. */
  private isSameUser(given: GivenAnswer, now: Credentials | undefined): boolean {
    const before = given.sentAs;
    if (!before || !now) return before === now;
    if (!Object.is(before.user, now.user) || !before.token !== !now.token) return false;
    return now.user !== null || before.token === now.token || this.refreshedAt > given.sentAt;
  }
}

function isWorthWaitingFor({ startedAt }: LoggedWrite): boolean {
  return Date.now() - startedAt < LONGEST_WAIT_FOR_WRITE;
}
