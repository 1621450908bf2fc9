import type { StockCount, StockItem } from '../models';
import { PRODUCTS, findProduct } from './catalog';

const SEEDED_KG = 120;

/** How much there is of each product. Only a count changes it; an order does not. */
export class Stock {
  private readonly counts = new Map<number, number>();

  kilogramsOf(productId: number): number {
    return this.counts.get(productId) ?? SEEDED_KG;
  }

  list(): StockItem[] {
    return PRODUCTS.map(({ id, name }) => ({
      productId: id,
      product: name,
      kilograms: this.kilogramsOf(id),
    }));
  }

  update({ productId, kilograms }: StockCount): void {
    this.counts.set(findProduct(productId).id, kilograms);
  }
}
