import { z } from 'zod';
import { type Operation, operation } from '../http/operation';
import { StockCount, StockItem } from '../models';
import type { Stock } from '../store/stock';

/** Named by action, not by resource, as in many back ends that use an envelope. */
export function stockRoutes(stock: Stock): Operation[] {
  return [
    operation({
      id: 'listStock',
      tag: 'stock',
      summary: 'How much there is of each product.',
      method: 'get',
      path: '/stock/list',
      answer: z.array(StockItem),
      handle: () => stock.list(),
    }),
    operation({
      id: 'updateStock',
      tag: 'stock',
      summary: 'Records a new count of one product.',
      method: 'post',
      path: '/stock/update',
      body: { as: 'json', schema: StockCount },
      answer: z.null(),
      handle: ({ body }) => {
        stock.update(body);
        return null;
      },
    }),
  ];
}
