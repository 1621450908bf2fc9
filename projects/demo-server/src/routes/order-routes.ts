import type { Request } from 'express';
import { z } from 'zod';
import { type Operation, operation } from '../http/operation';
import { DraftLine, Order, OrderChange, OrderDraft, OrderPage, Quote } from '../models';
import { findCustomer, quote } from '../store/catalog';
import type { OrderBook } from '../store/order-book';

const Listing = z.object({
  search: z.string().default(''),
  page: z.coerce.number().int().min(1).default(1),
  size: z.coerce.number().int().min(1).max(100).default(10),
});

const QuoteQuery = z.object({
  productId: z.coerce.number().int(),
  quantity: z.coerce.number().int().pipe(DraftLine.shape.quantity),
});

/** Tells the other clerks that a request has changed an order. */
export type Announce = (orderId: string, request: Request) => void;

export function orderRoutes(orders: OrderBook, announce: Announce): Operation[] {
  return [
    operation({
      id: 'listOrders',
      tag: 'orders',
      summary: 'One page of the orders that match a number, customer or status, newest first.',
      method: 'get',
      path: '/orders',
      query: Listing,
      answer: OrderPage,
      handle: ({ query: { search, page, size } }) => {
        const matches = orders.search(search);
        const end = page * size;
        return { items: matches.slice(end - size, end), hasMore: end < matches.length };
      },
    }),
    operation({
      id: 'createOrder',
      tag: 'orders',
      summary: 'Places an order.',
      method: 'post',
      path: '/orders',
      body: { as: 'json', schema: OrderDraft },
      answer: Order,
      handle: ({ body, request }) => {
        const order = orders.place(body);
        announce(order.id, request);
        return order;
      },
    }),
    operation({
      id: 'quoteLine',
      tag: 'orders',
      summary: 'The price of one line, after the bulk discount.',
      method: 'get',
      path: '/orders/quote',
      query: QuoteQuery,
      answer: Quote,
      handle: ({ query }) => quote(query),
    }),
    operation({
      id: 'getOrder',
      tag: 'orders',
      summary: 'One order.',
      method: 'get',
      path: '/orders/{id}',
      answer: Order,
      handle: ({ param }) => orders.find(param('id')),
    }),
    operation({
      id: 'changeOrder',
      tag: 'orders',
      summary: "Changes an order's status, its note, or the quantity of each of its lines.",
      method: 'patch',
      path: '/orders/{id}',
      body: { as: 'json', schema: OrderChange },
      answer: Order,
      handle: ({ param, body, request }) => {
        const order = orders.change(param('id'), body);
        announce(order.id, request);
        return order;
      },
    }),
    operation({
      id: 'listCustomerOrders',
      tag: 'customers',
      summary: "A customer's three latest orders.",
      method: 'get',
      path: '/customers/{id}/orders',
      answer: z.array(Order),
      handle: ({ param }) => {
        const { id } = findCustomer(param('id'));
        return orders.all.filter((order) => order.customerId === id).slice(0, 3);
      },
    }),
  ];
}
