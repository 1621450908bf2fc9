import { DestroyRef } from '@angular/core';
import { Policy, RetrofitFeature } from '../../chain/policy';
import { eager, setting } from '../../chain/settings';
import { Inspector } from './inspector';
import { Recorder } from './recorder';

const inspectionPolicy: Policy<() => Inspector> = {
  stage: 'inspection',
  start(client, [inspectorOfApp]) {
    if (client.isServer) return;
    const inspector = client.run(inspectorOfApp);
    const recorder = new Recorder(client, inspector);
    client.listeners.add(recorder);
    client.injector.get(DestroyRef).onDestroy(inspector.addClient(() => recorder.shownHoldings()));
  },
};

/** Shows a client's calls to an inspector. `inspectorOfApp` runs in an injection context. */
export function withInspector(inspectorOfApp: () => Inspector): RetrofitFeature {
  return eager(setting(inspectionPolicy, inspectorOfApp));
}
