// The one file of this entry point with `ɵ` names.
export {
  type ɵCallRecord as CallRecord,
  type ɵFault as Fault,
  type ɵInspectedClient as InspectedClient,
  type ɵInspector as Inspector,
  type ɵShownHolding as ShownHolding,
  type ɵShownMessage as ShownMessage,
  type ɵStaleFinding as StaleFinding,
  ɵwithInspector as withInspector,
} from 'ngx-retrofit';
