import { Pipe, type PipeTransform } from '@angular/core';
import { describeError } from 'ngx-retrofit';

/** A sentence for people: the server's own where it sent one. */
export function errorText(error: unknown): string {
  return describeError(error, {
    network: 'The server cannot be reached. Check your connection.',
    timeout: 'The server took too long to answer.',
    503: 'The server is busy. Try again in a moment.',
  });
}

@Pipe({ name: 'errorText' })
export class ErrorTextPipe implements PipeTransform {
  transform(error: unknown): string {
    return errorText(error);
  }
}
