import { AsyncPipe } from '@angular/common';
import {
  type AfterViewInit,
  Component,
  inject,
  Injectable,
  Input,
  type OnInit,
  signal,
} from '@angular/core';
import { describeError, liveResource, type LiveState, liveState } from 'ngx-retrofit';
import { defer, type Observable } from 'rxjs';
import type { ScreenPlan } from './scenario';
import { Session } from './session';
import { type Answer, ShopApi } from './shop.api';

/** Counts in the DOM, since a loading state may be gone again before anything could observe it. */
@Component({ selector: 'app-loading', template: '<output>Loading</output>' })
export class Loading implements OnInit {
  ngOnInit(): void {
    if (!ngServerMode) document.body.dataset['loading'] = 'was rendered';
  }
}

@Injectable({ providedIn: 'root' })
export class Notes {
  private readonly api = inject(ShopApi);
  readonly note = liveResource(() => this.api.note());
}

@Component({
  selector: 'app-resource',
  imports: [Loading],
  template: `
    @if (answer.hasValue()) {
      <output>{{ answer.value().text }}</output>
    } @else if (answer.error(); as error) {
      <output>{{ describeError(error) }}</output>
    } @else {
      <app-loading />
    }
  `,
})
export class ResourceScreen {
  // Signal inputs need Angular's compiler, which this app runs without.
  @Input() call!: ScreenPlan[1];

  private readonly api = inject(ShopApi);
  protected readonly describeError = describeError;
  // A render that waited for the next poll would never end.
  protected readonly answer = liveResource(() => this.api[this.call](), { every: 600_000 });
}

@Component({
  selector: 'app-state',
  imports: [AsyncPipe, Loading],
  template: `
    @let state = state$ | async;
    @if (state?.status === 'success') {
      <output>{{ state.value.text }}</output>
    } @else if (state?.status === 'error') {
      <output>{{ describeError(state.error) }}</output>
    } @else {
      <app-loading />
    }
  `,
})
export class StateScreen {
  @Input() call!: ScreenPlan[1];

  private readonly api = inject(ShopApi);
  protected readonly describeError = describeError;
  protected readonly state$: Observable<LiveState<Answer>> = defer(() =>
    this.api[this.call]().pipe(liveState({ every: 600_000 })),
  );
}

@Component({
  selector: 'app-service',
  imports: [Loading],
  template: `
    @if (note.hasValue()) {
      <output>{{ note.value().text }}</output>
    } @else {
      <app-loading />
    }
  `,
})
export class ServiceScreen {
  protected readonly note = inject(Notes).note;
}

@Component({
  selector: 'app-screens',
  imports: [ResourceScreen, StateScreen, ServiceScreen],
  template: `
    @for (screen of screens(); track $index) {
      @switch (screen[0]) {
        @case ('liveResource') {
          <app-resource [call]="screen[1]" />
        }
        @case ('liveState') {
          <app-state [call]="screen[1]" />
        }
        @case ('service') {
          <app-service />
        }
      }
    }
    <button (click)="edit()">Edit</button>
    <button (click)="repeatFirst()">Repeat</button>
  `,
})
export class Screens implements AfterViewInit {
  private readonly api = inject(ShopApi);
  protected readonly screens = signal(inject(Session).scenario.screens!);

  constructor() {
    // A root service that is first injected in the middle of a render starts only after that pass.
    if (this.screens().some(([face]) => face === 'service')) inject(Notes);
  }

  protected edit(): void {
    this.api.editNote().subscribe();
  }

  protected repeatFirst(): void {
    this.screens.update((screens) => [...screens, screens[0]]);
  }

  ngAfterViewInit(): void {
    if (!ngServerMode) document.body.dataset['hydrated'] = 'yes';
  }
}
