import { HttpClient } from '@angular/common/http';
import { ChangeDetectionStrategy, Component, computed, inject, Injectable } from '@angular/core';
import {
  injectMutation,
  injectQuery,
  provideTanStackQuery,
  QueryClient,
} from '@tanstack/angular-query-experimental';
import { lastValueFrom } from 'rxjs';
import { Ticket, TicketPage } from './ticket';
import { TicketRow } from './ticket-row';

export const TANSTACK_PROVIDERS = provideTanStackQuery(new QueryClient());

const TICKETS = '/api/tanstack/tickets';
const queryKey = ['tickets'];

@Injectable({ providedIn: 'root' })
class TicketService {
  private readonly http = inject(HttpClient);

  list(): Promise<Ticket[]> {
    return lastValueFrom(this.http.get<Ticket[]>(TICKETS));
  }

  rename(id: number, title: string): Promise<Ticket> {
    return lastValueFrom(this.http.patch<Ticket>(`${TICKETS}/${id}`, { title }));
  }

  add(title: string): Promise<Ticket> {
    return lastValueFrom(this.http.post<Ticket>(TICKETS, { title }));
  }
}

function injectTickets() {
  const service = inject(TicketService);
  return injectQuery(() => ({ queryKey, queryFn: () => service.list() }));
}

@Component({
  selector: 'app-tanstack-count',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<output>{{ tickets.data()?.length }}{{ tickets.isRefetching() ? '…' : '' }}</output>`,
})
class TanStackCount {
  protected readonly tickets = injectTickets();
}

@Component({
  selector: 'app-tanstack-newest',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<output>{{ newest()?.title }}</output>`,
})
class TanStackNewest {
  private readonly tickets = injectTickets();
  protected readonly newest = computed(() => this.tickets.data()?.[0]);
}

@Component({
  selector: 'app-tanstack-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [TanStackCount, TanStackNewest, TicketRow],
  template: `
    <app-tanstack-count />
    <app-tanstack-newest />
    @for (row of tickets.data(); track row.id) {
      <app-ticket-row [ticket]="row" />
    }
  `,
})
export class TanStackPage implements TicketPage {
  private readonly service = inject(TicketService);
  private readonly client = inject(QueryClient);
  protected readonly tickets = injectTickets();
  private readonly renaming = injectMutation(() => ({
    mutationFn: ({ id, title }: Pick<Ticket, 'id' | 'title'>) => this.service.rename(id, title),
    onSuccess: (saved) => {
      this.client.setQueryData<Ticket[]>(queryKey, (rows) =>
        rows?.map((row) => (row.id === saved.id ? saved : row)),
      );
      return this.client.invalidateQueries({ queryKey });
    },
  }));
  private readonly adding = injectMutation(() => ({
    mutationFn: (title: string) => this.service.add(title),
    onSuccess: () => this.client.invalidateQueries({ queryKey }),
  }));

  rename(id: number, title: string): void {
    this.renaming.mutate({ id, title });
  }

  add(title: string): void {
    this.adding.mutate(title);
  }
}
