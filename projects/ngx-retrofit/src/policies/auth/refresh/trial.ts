import { HttpEventType } from '@angular/common/http';
import { Subscription, tap } from 'rxjs';
import { CallContext, Events } from '../../../chain/call';
import { after } from '../../../chain/tools/timer';
import { hasStatus, isPassing } from '../../../errors/classify';
import { TokenOptions } from '../auth-options';
import { expiryIn } from '../expiry';
import { Situation } from './decide';

/** How long a refused replay waits to hear of the others. One of them may be a long poll. */
const HEARING_TIME = 1000;

/** Finds out whether the server accepts one token for any call. */
export class Trial {
  private isAccepted = false;
  private wasHeard = false;
  /** For each attempt under way, whether it has left the queue. */
  private readonly attempts = new Set<() => boolean>();
  private onNews?: () => void;

  /** `askTabs` says whether other tabs use the token, whose calls cannot be seen from here. */
  constructor(
    private readonly options: TokenOptions,
    private readonly askTabs?: () => Promise<boolean>,
  ) {}

  get verdict(): Situation['verdict'] {
    if (this.isAccepted) return 'accepted';
    return !this.wasHeard && (this.askTabs || this.awaitsAnswers()) ? 'open' : 'refused';
  }

  watch(send: () => Events, call: CallContext): Events {
    if (this.isAccepted) return send();
    const { forwarded } = call;
    const isSent = (): boolean => call.forwarded > forwarded;
    const end = (isAccepted = false): void => {
      this.isAccepted ||= isAccepted;
      this.attempts.delete(isSent);
      this.onNews?.();
    };
    return send().pipe(
      tap({
        subscribe: () => this.attempts.add(isSent),
        next: (event) => event.type === HttpEventType.Response && !call.isFromCache && end(true),
        error: (error: unknown) =>
          end(hasStatus(error) && !isPassing(error) && !expiryIn(error, this.options)),
        finalize: end,
      }),
    );
  }

  /** Waits for the answers that are due, since a refusal often overtakes a success. */
  async hear(work: Subscription): Promise<void> {
    if (await this.askTabs?.()) this.isAccepted = true;
    await new Promise<void>((resolve) => {
      work.add(after(HEARING_TIME, resolve));
      this.onNews = () => (this.isAccepted || !this.awaitsAnswers()) && resolve();
      this.onNews();
    });
    this.wasHeard = true;
  }

  private awaitsAnswers(): boolean {
    return [...this.attempts].some((isSent) => isSent());
  }
}
