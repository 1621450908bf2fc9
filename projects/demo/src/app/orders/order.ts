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
  status: 'new' | 'packed' | 'shipped' | 'delivered';
  placedAt: string;
  lines: { product: string; quantity: number; amount: number }[];
  total: number;
  note: string;
  attachments: Attachment[];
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
