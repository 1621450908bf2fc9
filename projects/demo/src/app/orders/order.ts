export const STATUSES = ['new', 'packed', 'shipped', 'delivered'] as const;

export interface Attachment {
  id: number;
  name: string;
  size: number;
}

/** Amounts are in cents, and quantities in kilograms. */
export interface Order {
  id: string;
  customerId: number;
  customerName: string;
  status: (typeof STATUSES)[number];
  placedAt: string;
  lines: { product: string; quantity: number; amount: number }[];
  total: number;
  note: string;
  attachments: Attachment[];
}

/** What is left out stays as it is. `lines` go by their place in the order. */
export interface OrderChange {
  id: string;
  status?: Order['status'];
  lines?: { quantity: number }[];
  note?: string;
}

export interface DraftLine {
  productId: number;
  quantity: number;
}

export interface OrderDraft {
  customerId: number;
  lines: DraftLine[];
  note: string;
}

export interface Quote {
  total: number;
  discount: number;
}
