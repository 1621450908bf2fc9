import { setTimeout as sleep } from 'node:timers/promises';
import { bearerToken } from '../http/credentials';
import { openEventStream } from '../http/event-stream';
import { type Operation, operation } from '../http/operation';
import type { Order } from '../models';
import type { ChangeFeed } from '../store/change-feed';
import type { OrderBook } from '../store/order-book';
import type { Sessions } from '../store/sessions';

const WORD_MS = 90;
const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

function summaryOf({ id, customerName, lines, total, status, note, attachments }: Order): string {
  const goods = lines.map(({ quantity, product }) => `${quantity} kg of ${product}`);
  const files = `${attachments.length || 'no'} ${attachments.length === 1 ? 'file' : 'files'}`;
  return [
    `${customerName} ordered ${new Intl.ListFormat('en').format(goods)},`,
    `for ${DOLLARS.format(total / 100)} in all.`,
    `Order #${id} is marked as ${status}, and has ${files} attached.`,
    note ? `Its note says: ${note}` : 'It came with no note.',
  ].join(' ');
}

export function streamRoutes(orders: OrderBook, feed: ChangeFeed, sessions: Sessions): Operation[] {
  return [
    operation({
      id: 'followOrders',
      tag: 'orders',
      summary: 'The number of each order that another sign-in places or changes.',
      method: 'get',
      path: '/order-events',
      answer: 'events',
      handle: ({ request, response }) => {
        const token = bearerToken(request);
        const lastId = request.get('Last-Event-ID') ?? '';
        const after = /^\d+$/.test(lastId) ? Math.min(Number(lastId), feed.latest) : feed.latest;
        const send = openEventStream(response);
        send({ id: after });

        const stop = feed.follow(after, ({ number, orderId, author }) => {
          // Its own browser knows of a write already.
          if (response.writableEnded || author === sessions.signInOf(token)) return;
          // A stream must not outlast its token. The client comes back with a new one, and resumes.
          if (sessions.accepts(token)) send({ id: number, data: orderId });
          else response.end();
        });
        response.on('close', stop);
      },
    }),
    operation({
      id: 'summariseOrder',
      tag: 'orders',
      summary: 'An order in a few sentences, one word to an event, and then `[DONE]`.',
      method: 'post',
      path: '/orders/{id}/summary',
      answer: 'events',
      handle: async ({ param, response }) => {
        const words = summaryOf(orders.find(param('id'))).split(/\s+/);
        const send = openEventStream(response);
        for (const word of words) {
          if (response.destroyed) return;
          send({ data: JSON.stringify({ word }) });
          await sleep(WORD_MS);
        }
        send({ data: '[DONE]' });
        response.end();
      },
    }),
  ];
}
