import { invalidFields } from '../http/envelope';
import type { DraftLine, Order } from '../models';
import { findProduct, quote } from './catalog';
import type { Stock } from './stock';

/** An order's lines and total. Refuses each line that asks for more than there is. */
export function priced(drafts: DraftLine[], stock: Stock): Pick<Order, 'lines' | 'total'> {
  const lines = drafts.map(({ productId, quantity }) => ({
    productId,
    product: findProduct(productId).name,
    quantity,
    amount: quote({ productId, quantity }).total,
  }));
  const shortages = lines.flatMap(({ productId, product, quantity }, index) => {
    const inStock = stock.kilogramsOf(productId);
    return quantity > inStock
      ? [[`lines.${index}.quantity`, `Only ${inStock} kg of ${product} are in stock.`]]
      : [];
  });
  if (shortages.length > 0) throw invalidFields(Object.fromEntries(shortages));
  return { lines, total: lines.reduce((sum, { amount }) => sum + amount, 0) };
}
