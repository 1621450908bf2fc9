export { asChunks } from './as-chunks';
export { asEvents, type EventsOptions } from './as-events';
export { asJsonLines } from './as-json-lines';
export type { ServerEvent } from './event-splitter';
