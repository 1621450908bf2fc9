import { z } from 'zod';

/** Names the schemas that the OpenAPI document lists as components. */
export const models = z.registry<{ id: string }>();

function model<Shape extends z.ZodRawShape>(id: string, shape: Shape): z.ZodObject<Shape> {
  const schema = z.object(shape);
  models.add(schema, { id });
  return schema;
}

const cents = z.int().describe('An amount in US cents.');

export const Health = model('Health', { status: z.literal('up') });

export const User = model('User', { id: z.int(), name: z.string(), phone: z.string() });
export type User = z.infer<typeof User>;

export const Session = model('Session', { accessToken: z.string(), user: User });
export type Session = z.infer<typeof Session>;

export const Customer = model('Customer', {
  id: z.int(),
  name: z.string(),
  city: z.string(),
  email: z.string(),
});
export type Customer = z.infer<typeof Customer>;

export const Product = model('Product', {
  id: z.int(),
  name: z.string(),
  notes: z.string(),
  price: cents,
});
export type Product = z.infer<typeof Product>;

const COUNT_RULE = 'A count is a whole number from 0 to 5000.';

export const StockCount = model('StockCount', {
  productId: z.int(),
  kilograms: z.int(COUNT_RULE).min(0, COUNT_RULE).max(5000, COUNT_RULE),
});
export type StockCount = z.infer<typeof StockCount>;

export const StockItem = model('StockItem', { ...StockCount.shape, product: z.string() });
export type StockItem = z.infer<typeof StockItem>;

export const OrderLine = model('OrderLine', {
  productId: z.int(),
  product: z.string(),
  quantity: z.int(),
  amount: cents,
});

export const Attachment = model('Attachment', { id: z.int(), name: z.string(), size: z.int() });
export type Attachment = z.infer<typeof Attachment>;

export const STATUSES = ['new', 'packed', 'shipped', 'delivered'] as const;

export const Order = model('Order', {
  id: z.string(),
  customerId: z.int(),
  customerName: z.string(),
  status: z.enum(STATUSES),
  placedAt: z.string().meta({ format: 'date-time' }),
  lines: z.array(OrderLine),
  total: cents,
  note: z.string(),
  attachments: z.array(Attachment),
});
export type Order = z.infer<typeof Order>;

export const OrderPage = model('OrderPage', { items: z.array(Order), hasMore: z.boolean() });

const QUANTITY_RULE = 'The quantity must be a whole number from 1 to 500.';

export const DraftLine = model('DraftLine', {
  productId: z.int('Choose a product.'),
  quantity: z.int(QUANTITY_RULE).min(1, QUANTITY_RULE).max(500, QUANTITY_RULE),
});
export type DraftLine = z.infer<typeof DraftLine>;

const Note = z.string().max(500, 'A note holds at most 500 characters.');

export const OrderDraft = model('OrderDraft', {
  customerId: z.int('Choose a customer.'),
  lines: z.array(DraftLine).min(1, 'An order needs at least one line.').max(20),
  note: Note.optional(),
});
export type OrderDraft = z.infer<typeof OrderDraft>;

export const OrderChange = model('OrderChange', {
  status: z.enum(STATUSES).optional(),
  lines: z.array(DraftLine.pick({ quantity: true })).optional(),
  note: Note.optional(),
});
export type OrderChange = z.infer<typeof OrderChange>;

export const Quote = model('Quote', { total: cents, discount: cents });
export type Quote = z.infer<typeof Quote>;

export const Figure = model('Figure', { label: z.string(), value: z.int() });
export type Figure = z.infer<typeof Figure>;

export const Switches = model('Switches', {
  unavailable: z.boolean(),
  dropped: z.boolean(),
});
export type Switches = z.infer<typeof Switches>;
