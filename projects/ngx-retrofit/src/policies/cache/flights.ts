import { HttpEventType, HttpResponse } from '@angular/common/http';
import { defer, finalize, share, tap } from 'rxjs';
import { Events } from '../../chain/call';
import { inSubscribersZone } from '../../chain/tools/callers-zone';
import { ReadMark, Selector } from '../../chain/tools/outdating';

/** What a call asks of the requests in flight. */
export interface Read extends ReadMark {
  readonly key: string;
  /** Calls for one entry share a request only if they would also send it alike. */
  readonly manner: string;
  /** Whether it wants the answer stored. */
  readonly keeps: boolean;
  /** Which of the equal requests in flight will do for it. */
  readonly joins: 'any' | 'fresh' | 'none';
}

/** A request that equal calls may join. */
interface Flight extends ReadMark {
  readonly key: string;
  readonly tags: string[];
  readonly events: Events;
  /** It was sent past every cache. */
  readonly isFresh: boolean;
  /** Whether any of its calls wants the answer stored. */
  keeps: boolean;
}

/** What a flight does with its answer. `isWanted` is false once the flight has been dropped. */
type Landing = (response: HttpResponse<unknown>, mark: ReadMark, isWanted: () => boolean) => void;

/** A client's reads that are under way. */
export class Flights {
  private readonly flights = new Map<string, Flight>();

  /** The equal request in flight, if there is one that will do. */
  join({ key, manner, joins, tags, keeps }: Read): Events | undefined {
    const flight = this.flights.get(key + manner);
    if (!flight || joins === 'none') return undefined;
    const newTags = tags.filter((tag) => !flight.tags.includes(tag));
    // A write under a tag that the flight lacks would not have dropped it.
    if (joins === 'fresh' && (!flight.isFresh || newTags.length)) return undefined;
    flight.tags.push(...newTags);
    flight.keeps ||= keeps;
    return flight.events;
  }

  /** Starts a request that others may join. It is aborted when the last subscriber leaves. */
  start(
    { key, manner, joins, path, tags, keeps }: Read,
    send: () => Events,
    onAnswer: Landing,
  ): Events {
    const id = key + manner;
    const isFresh = joins !== 'any';
    // The answers of the earlier ones must not take the place of this one's.
    if (isFresh) this.drop((other) => 'key' in other && other.key === key);

    /** Closes the flight to newcomers. False if it was dropped, or has ended already. */
    const land = (): boolean => this.flights.get(id) === flight && this.flights.delete(id);
    const events = defer(send).pipe(
      tap({
        next(event) {
          if (event.type === HttpEventType.Response)
            onAnswer(event, flight, () => land() && flight.keeps);
        },
        // Before the subscribers hear, since one may try again at once.
        error: land,
      }),
      finalize(land),
      share(),
      inSubscribersZone,
    );
    const flight: Flight = { key, path, tags: [...tags], keeps, isFresh, events };
    this.flights.set(id, flight);
    return events;
  }

  /** These still answer their subscribers, but no call joins them and their answers are not kept. */
  drop(selector: Selector): void {
    for (const [id, flight] of this.flights) if (selector(flight)) this.flights.delete(id);
  }
}
