import { Pipe, type PipeTransform } from '@angular/core';

const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

export const money = (cents: number): string => DOLLARS.format(cents / 100);

@Pipe({ name: 'money' })
export class MoneyPipe implements PipeTransform {
  transform(cents: number): string {
    return money(cents);
  }
}
