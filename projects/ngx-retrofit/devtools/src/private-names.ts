// The one file of this entry point with `ɵ` names.
export {
  type ɵCallRecord as CallRecord,
  type ɵFault as Fault,
  type ɵInspector as Inspector,
  type ɵShownHolding as ShownHolding,
  type ɵShownMessage as ShownMessage,
  ɵwithInspector as withInspector,
} from 'ngx-retrofit';
