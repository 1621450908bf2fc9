import { z } from 'zod';
import { type Operation, operation } from '../http/operation';
import { Figure, STATUSES } from '../models';
import type { OrderBook } from '../store/order-book';

const WEEK_MS = 7 * 24 * 60 * 60_000;
const WEEKS = ['Last 7 days', '1 week ago', '2 weeks ago', '3 weeks ago'];

function topFour(entries: Figure[]): Figure[] {
  const sums = new Map<string, number>();
  for (const { label, value } of entries) sums.set(label, (sums.get(label) ?? 0) + value);
  return [...sums]
    .map(([label, value]) => ({ label, value }))
    .sort((a, b) => b.value - a.value)
    .slice(0, 4);
}

function report(name: string, summary: string, handle: () => Figure[]): Operation {
  return operation({
    id: `${name}Report`,
    tag: 'reports',
    summary,
    method: 'get',
    path: `/reports/${name}`,
    answer: z.array(Figure),
    handle,
  });
}

export function reportRoutes({ all }: OrderBook, now: () => number): Operation[] {
  return [
    report('revenue', 'Cents taken in each of the last four weeks.', () =>
      WEEKS.map((label, week) => ({
        label,
        value: all
          .filter(({ placedAt }) => Math.floor((now() - Date.parse(placedAt)) / WEEK_MS) === week)
          .reduce((sum, { total }) => sum + total, 0),
      })),
    ),
    report('statuses', 'The number of orders in each status.', () =>
      STATUSES.map((status) => ({
        label: status[0].toUpperCase() + status.slice(1),
        value: all.filter((order) => order.status === status).length,
      })),
    ),
    report('products', 'The four best-selling products, in kilograms.', () =>
      topFour(
        all
          .flatMap(({ lines }) => lines)
          .map(({ product, quantity }) => ({ label: product, value: quantity })),
      ),
    ),
    report('customers', 'The four customers who spent the most, in cents.', () =>
      topFour(all.map(({ customerName, total }) => ({ label: customerName, value: total }))),
    ),
  ];
}
