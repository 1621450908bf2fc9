import { DestroyRef, inject, InjectionToken, NgZone } from '@angular/core';
import { RetrofitFeature } from 'ngx-retrofit';
import { Inspection } from './inspection';
import { mountPanel } from './panel';
import { withInspector } from './private-names';

/** One for each app, whichever of its clients asks first. */
const INSPECTION = /* @__PURE__ */ new InjectionToken('ngx-retrofit devtools', {
  factory: () => {
    const zone = inject(NgZone);
    const inspection = new Inspection(zone);
    const remove = zone.runOutsideAngular(() => mountPanel(inspection));
    inject(DestroyRef).onDestroy(remove);
    return inspection;
  },
});

/**
 * Adds an inspector to a development build: a button that opens a panel with the client's calls,
 * and switches that make them fail. It leaves nothing in a production bundle.
 *
 * ```ts
 * provideRetrofit({ baseUrl: '/api' }, withDevtools())
 * ```
 */
export function withDevtools(): RetrofitFeature {
  return typeof ngDevMode === 'undefined' || ngDevMode
    ? withInspector(() => inject(INSPECTION))
    : { stage: -1 };
}
