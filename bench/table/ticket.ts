export interface Ticket {
  id: number;
  title: string;
  done: boolean;
  points: number;
  createdAt: string;
  owner: { id: number; name: string };
  labels: string[];
}

/** What the benchmark does on a page, as its user would. */
export interface TicketPage {
  rename(id: number, title: string): void;
  add(title: string): void;
}
