import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import {
  Api,
  asObservable,
  createAction,
  GET,
  JsonField,
  liveResource,
  PATCH,
  Path,
  POST,
  provideRetrofit,
  Updates,
  withCache,
} from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { Ticket, TicketPage } from './ticket';
import { TicketRow } from './ticket-row';

/** Five minutes is also how long TanStack Query keeps an answer. */
export const OUR_PROVIDERS = provideRetrofit(
  { baseUrl: '/api/ours' },
  withCache({ keepFor: 300_000 }),
);

@Api('tickets')
class TicketApi {
  @GET()
  list(): Observable<Ticket[]> {
    return asObservable();
  }

  @PATCH('{id}')
  @Updates()
  rename(@Path('id') id: number, @JsonField('title') title: string): Observable<Ticket> {
    return asObservable();
  }

  @POST()
  add(@JsonField('title') title: string): Observable<Ticket> {
    return asObservable();
  }
}

function injectTickets() {
  const api = inject(TicketApi);
  return liveResource(() => api.list());
}

@Component({
  selector: 'app-our-count',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<output>{{ tickets.value()?.length }}{{ tickets.isRefetching() ? '…' : '' }}</output>`,
})
class OurCount {
  protected readonly tickets = injectTickets();
}

@Component({
  selector: 'app-our-newest',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<output>{{ newest()?.title }}</output>`,
})
class OurNewest {
  private readonly tickets = injectTickets();
  protected readonly newest = computed(() => this.tickets.value()?.[0]);
}

@Component({
  selector: 'app-our-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [OurCount, OurNewest, TicketRow],
  template: `
    <app-our-count />
    <app-our-newest />
    @for (row of tickets.value(); track row.id) {
      <app-ticket-row [ticket]="row" />
    }
  `,
})
export class OurPage implements TicketPage {
  private readonly api = inject(TicketApi);
  protected readonly tickets = injectTickets();
  private readonly renaming = createAction(({ id, title }: Pick<Ticket, 'id' | 'title'>) =>
    this.api.rename(id, title),
  );
  private readonly adding = createAction((title: string) => this.api.add(title));

  rename(id: number, title: string): void {
    void this.renaming.run({ id, title });
  }

  add(title: string): void {
    void this.adding.run(title);
  }
}
