import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { createAction, live, liveResource, liveState } from 'ngx-retrofit';
import { FolderApi } from './folder.api';

/** Shows one folder through each kind of screen. */
@Component({
  selector: 'app-folder',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [AsyncPipe],
  template: `
    <button (click)="touch.run()">Touch</button>
    @if (folder.value(); as shown) {
      <output>{{ shown.id }}.{{ shown.version }}</output>
      @for (file of shown.files; track file.id) {
        <p>{{ file.name }}</p>
      }
    }
    @let state = state$ | async;
    @if (state && state.status === 'success') {
      <output>{{ state.value.id }}.{{ state.value.version }}</output>
    }
    @if (value$ | async; as shown) {
      <output>{{ shown.id }}.{{ shown.version }}</output>
    }
  `,
})
export class FolderPage {
  private readonly api = inject(FolderApi);
  private readonly id = Number(inject(ActivatedRoute).snapshot.params['id']);
  protected readonly folder = liveResource(() => this.api.get(this.id));
  protected readonly state$ = this.api.get(this.id).pipe(liveState());
  protected readonly value$ = this.api.get(this.id).pipe(live());
  protected readonly touch = createAction(() => this.api.touch(this.id));
}
