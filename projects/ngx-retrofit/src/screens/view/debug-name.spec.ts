import { Signal } from '@angular/core';
import { ReactiveNode, SIGNAL } from '@angular/core/primitives/signals';
import { TestBed } from '@angular/core/testing';
import { liveResource } from 'ngx-retrofit';

/** The name that Angular DevTools shows for a signal. */
const nameOf = (signal: Signal<unknown>) => (signal[SIGNAL] as ReactiveNode).debugName;

describe("a liveResource's debugName", () => {
  it('names its signals', () => {
    const { value, status } = TestBed.runInInjectionContext(() =>
      liveResource(() => undefined, { debugName: 'plants' }),
    );
    expect([value, status].map(nameOf)).toEqual([
      'Resource#plants.value',
      'Resource#plants.status',
    ]);
  });
});
