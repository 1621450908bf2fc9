import { DestroyRef } from '@angular/core';
import { Policy, RetrofitFeature } from '../../chain/policy';
import { eager, setting } from '../../chain/settings';
import { Inspector } from './inspector';
import { Recorder } from './recorder';
import { StaleFinder } from './stale/stale-finder';
import { ValueMasks } from './value-masks';

const inspectionPolicy: Policy<() => Inspector> = {
  stage: 'inspection',
  start(client, [inspectorOfApp]) {
    if (client.isServer) return;
    const inspector = client.run(inspectorOfApp);
    const masks = new ValueMasks(client);
    const recorder = new Recorder(client, inspector, masks);
    const finder = new StaleFinder(client, inspector, masks);
    client.listeners.add(recorder).add(finder);
    const remove = inspector.addClient({
      holdings: () => recorder.shownHoldings(),
      findStaleScreens: (isOn) => finder.turn(isOn),
    });
    client.injector.get(DestroyRef).onDestroy(() => {
      remove();
      finder.turn(false);
    });
  },
};

/** Shows a client's calls to an inspector. `inspectorOfApp` runs in an injection context. */
export function withInspector(inspectorOfApp: () => Inspector): RetrofitFeature {
  return eager(setting(inspectionPolicy, inspectorOfApp));
}
