import { Code, Refusal } from '../http/envelope';
import type { Customer, DraftLine, Product, Quote } from '../models';

const BULK_QUANTITY = 20;
const BULK_DISCOUNT = 0.1;

export const CUSTOMERS: Customer[] = [
  { id: 1, name: 'Harbor Light Café', city: 'Portland', email: 'orders@harborlight.example' },
  { id: 2, name: 'Juniper & Rye', city: 'Denver', email: 'hello@juniperrye.example' },
  { id: 3, name: 'Paper Crane Books', city: 'Seattle', email: 'cafe@papercrane.example' },
  { id: 4, name: 'Northside Bakery', city: 'Chicago', email: 'buying@northside.example' },
  { id: 5, name: 'Blue Heron Hotel', city: 'Savannah', email: 'kitchen@blueheron.example' },
  { id: 6, name: 'Little Fern Diner', city: 'Austin', email: 'team@littlefern.example' },
  { id: 7, name: 'Platform Nine Kiosk', city: 'Boston', email: 'stock@platformnine.example' },
];

export const PRODUCTS: Product[] = [
  { id: 1, name: 'House Espresso', notes: 'Cocoa, hazelnut, brown sugar', price: 2400 },
  { id: 2, name: 'Ethiopia Guji', notes: 'Peach, jasmine, black tea', price: 3450 },
  { id: 3, name: 'Colombia Huila', notes: 'Red apple, caramel', price: 2900 },
  { id: 4, name: 'Kenya Nyeri', notes: 'Blackcurrant, grapefruit', price: 3675 },
  { id: 5, name: 'Cold Brew Blend', notes: 'Dark chocolate, molasses', price: 2150 },
  { id: 6, name: 'Sugarcane Decaf', notes: 'Toffee, raisin', price: 2725 },
];

function find<T extends { id: number }>(items: T[], kind: string, id: number | string): T {
  const item = items.find((candidate) => String(candidate.id) === String(id));
  if (!item) throw new Refusal(Code.notFound, `There is no ${kind} "${id}".`);
  return item;
}

export const findCustomer = (id: number | string): Customer => find(CUSTOMERS, 'customer', id);
export const findProduct = (id: number): Product => find(PRODUCTS, 'product', id);

export function quote({ productId, quantity }: DraftLine): Quote {
  const listPrice = findProduct(productId).price * quantity;
  const discount = quantity >= BULK_QUANTITY ? Math.round(listPrice * BULK_DISCOUNT) : 0;
  return { total: listPrice - discount, discount };
}
