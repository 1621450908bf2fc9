import { Code, Refusal, invalidFields } from '../http/envelope';
import {
  type Attachment,
  type Order,
  type OrderChange,
  type OrderDraft,
  STATUSES,
} from '../models';
import { CUSTOMERS, PRODUCTS, findCustomer } from './catalog';
import { priced } from './pricing';
import type { Stock } from './stock';

const FIRST_ID = 1001;
const SEEDED_ORDERS = 42;
const SEED_INTERVAL_MS = 15 * 60 * 60_000;
const MAX_STORED_BYTES = 200 * 1024 * 1024;

/** Varied, and the same on every start. */
function seededDraft(index: number): OrderDraft {
  return {
    customerId: CUSTOMERS[(index * 3 + Math.floor(index / 5)) % CUSTOMERS.length].id,
    lines: Array.from({ length: 1 + (index % 3) }, (_, line) => ({
      productId: PRODUCTS[(Math.floor(index / 2) + line * 2) % PRODUCTS.length].id,
      quantity: 2 + ((index * 7 + line * 5) % 23),
    })),
    note: index % 4 === 1 ? 'Deliver before 8 am, at the side door.' : '',
  };
}

/** The orders and their files, which all accounts share. */
export class OrderBook {
  /** Newest first. */
  readonly all: Order[] = [];
  private readonly contents = new Map<Attachment, Buffer>();

  constructor(
    private readonly stock: Stock,
    private readonly now: () => number,
  ) {
    for (let index = 0; index < SEEDED_ORDERS; index++) {
      const age = SEEDED_ORDERS - index;
      const order = this.place(seededDraft(index), now() - age * SEED_INTERVAL_MS);
      order.status = STATUSES[[2, 5, 12].filter((limit) => age > limit).length];
    }
  }

  find(id: string): Order {
    const order = this.all.find((candidate) => candidate.id === id);
    if (!order) throw new Refusal(Code.notFound, `There is no order "${id}".`);
    return order;
  }

  search(text: string): Order[] {
    const wanted = text.trim().toLowerCase();
    return this.all.filter(({ id, customerName, status }) =>
      `#${id} ${customerName} ${status}`.toLowerCase().includes(wanted),
    );
  }

  place(draft: OrderDraft, time = this.now()): Order {
    const customer = findCustomer(draft.customerId);
    const order: Order = {
      id: String(FIRST_ID + this.all.length),
      customerId: customer.id,
      customerName: customer.name,
      status: 'new',
      placedAt: new Date(time).toISOString(),
      ...priced(draft.lines, this.stock),
      note: draft.note ?? '',
      attachments: [],
    };
    this.all.unshift(order);
    return order;
  }

  change(id: string, { status, lines, note }: OrderChange): Order {
    const order = this.find(id);
    if (lines) {
      if (lines.length !== order.lines.length) {
        throw invalidFields({ lines: 'Give one quantity for each line of the order.' });
      }
      const drafts = order.lines.map((line, index) => ({ ...line, ...lines[index] }));
      Object.assign(order, priced(drafts, this.stock));
    }
    order.status = status ?? order.status;
    order.note = note ?? order.note;
    return order;
  }

  attach(orderId: string, name: string, content: Buffer): Attachment {
    const order = this.find(orderId);
    const stored = [...this.contents.keys()].reduce((sum, { size }) => sum + size, 0);
    if (stored + content.length > MAX_STORED_BYTES) {
      throw new Refusal(Code.invalidInput, 'The server has no room for more files. Restart it.');
    }
    const attachment = { id: this.contents.size + 1, name, size: content.length };
    this.contents.set(attachment, content);
    order.attachments.push(attachment);
    return attachment;
  }

  readAttachment(orderId: string, fileId: string): { name: string; content: Buffer } {
    const attachment = this.find(orderId).attachments.find(({ id }) => String(id) === fileId);
    const content = attachment && this.contents.get(attachment);
    if (!content) throw new Refusal(Code.notFound, `There is no file "${fileId}".`);
    return { name: attachment.name, content };
  }
}
