import { AsyncPipe } from '@angular/common';
import { Component, inject } from '@angular/core';
import { FormatsApi } from './formats.api';

@Component({
  selector: 'app-formats',
  imports: [AsyncPipe],
  template: `
    <p id="xml">{{ (xml$ | async)?.value }}</p>
    <p id="protobuf">{{ (protobuf$ | async)?.value }}</p>
  `,
})
export class Formats {
  protected readonly xml$ = inject(FormatsApi).xml();
  protected readonly protobuf$ = inject(FormatsApi).protobuf();
}
