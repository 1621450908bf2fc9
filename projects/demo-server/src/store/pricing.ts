import { invalidFields } from '../http/envelope';
import type { DraftLine, Order } from '../models';
import { findProduct, quote } from './catalog';

/** Of each product. The app does not know it, so its forms have something to be told. */
const STOCK_KG = 120;

/** An order's lines and total. Refuses each line that asks for more than there is. */
export function priced(drafts: DraftLine[]): Pick<Order, 'lines' | 'total'> {
  const lines = drafts.map(({ productId, quantity }) => ({
    productId,
    product: findProduct(productId).name,
    quantity,
    amount: quote({ productId, quantity }).total,
  }));
  const shortages = lines.flatMap(({ product, quantity }, index) =>
    quantity > STOCK_KG
      ? [[`lines.${index}.quantity`, `Only ${STOCK_KG} kg of ${product} are in stock.`]]
      : [],
  );
  if (shortages.length > 0) throw invalidFields(Object.fromEntries(shortages));
  return { lines, total: lines.reduce((sum, { amount }) => sum + amount, 0) };
}
