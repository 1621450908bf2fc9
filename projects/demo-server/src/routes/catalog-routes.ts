import { z } from 'zod';
import { type Operation, operation } from '../http/operation';
import { Customer, Product } from '../models';
import { CUSTOMERS, PRODUCTS, findCustomer } from '../store/catalog';

export function catalogRoutes(): Operation[] {
  const lookUp = { method: 'get', revalidated: true } as const;
  return [
    operation({
      ...lookUp,
      id: 'listProducts',
      tag: 'products',
      summary: 'Every product.',
      path: '/products',
      answer: z.array(Product),
      handle: () => PRODUCTS,
    }),
    operation({
      ...lookUp,
      id: 'listCustomers',
      tag: 'customers',
      summary: 'Every customer.',
      path: '/customers',
      answer: z.array(Customer),
      handle: () => CUSTOMERS,
    }),
    operation({
      ...lookUp,
      id: 'getCustomer',
      tag: 'customers',
      summary: 'One customer.',
      path: '/customers/{id}',
      answer: Customer,
      handle: ({ param }) => findCustomer(param('id')),
    }),
  ];
}
