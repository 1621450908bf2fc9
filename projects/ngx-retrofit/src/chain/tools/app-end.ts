import { DestroyRef, inject, Injectable } from '@angular/core';
import { Subscription } from 'rxjs';
import { Client, isDestroyed } from '../client';

/** A Set, since Angular searches its own list of callbacks each time that one is taken off. */
@Injectable({ providedIn: 'root' })
class Farewells {
  readonly actions = new Set<() => void>();

  constructor() {
    inject(DestroyRef).onDestroy(() => this.actions.forEach((action) => action()));
  }
}

/** Runs `action` if the app is destroyed before `owner` is closed; at once, if it has been. */
export function onAppEnd(client: Client, owner: Subscription, action: () => void): void {
  const root = client.app.injector;
  if (isDestroyed(root)) return action();
  const { actions } = root.get(Farewells);
  actions.add(action);
  owner.add(() => actions.delete(action));
}
