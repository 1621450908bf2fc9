import { Code, Refusal } from '../http/envelope';
import { type Operation, operation } from '../http/operation';
import { Attachment, type Order } from '../models';
import type { OrderBook } from '../store/order-book';
import type { Announce } from './order-routes';

function invoiceText(order: Order): string {
  const row = (label: string, cents: number): string =>
    label.padEnd(32) + `$${(cents / 100).toFixed(2)}`.padStart(12);
  return [
    `Invoice for order #${order.id}`,
    `${order.customerName}, ${order.placedAt.slice(0, 10)}`,
    '',
    ...order.lines.map((line) => row(`${line.quantity} kg ${line.product}`, line.amount)),
    row('Total', order.total),
    '',
  ].join('\n');
}

export function fileRoutes(orders: OrderBook, announce: Announce): Operation[] {
  return [
    operation({
      id: 'downloadInvoice',
      tag: 'orders',
      summary: "An order's invoice, as a text file.",
      method: 'get',
      path: '/orders/{id}/invoice',
      answer: 'file',
      handle: ({ param, response }) => {
        const order = orders.find(param('id'));
        response.attachment(`invoice-${order.id}.txt`).send(invoiceText(order));
      },
    }),
    operation({
      id: 'uploadFile',
      tag: 'orders',
      summary: 'Attaches a file to an order.',
      method: 'post',
      path: '/orders/{id}/files',
      body: { as: 'file' },
      answer: Attachment,
      handle: ({ param, request }) => {
        const { file } = request;
        if (!file) throw new Refusal(Code.invalidInput, 'The upload has no part named "file".');
        const attachment = orders.attach(param('id'), file.originalname, file.buffer);
        announce(param('id'), request);
        return attachment;
      },
    }),
    operation({
      id: 'downloadFile',
      tag: 'orders',
      summary: 'A file that was attached to an order.',
      method: 'get',
      path: '/orders/{id}/files/{fileId}',
      answer: 'file',
      handle: ({ param, response }) => {
        const { name, content } = orders.readAttachment(param('id'), param('fileId'));
        // Never the uploader's own type: a browser must not run what somebody attached.
        response.attachment(name).type('application/octet-stream').send(content);
      },
    }),
  ];
}
