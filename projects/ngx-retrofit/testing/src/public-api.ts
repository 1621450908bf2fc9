export type { FakeBehaviour } from './behaviour';
export { provideFakeApi } from './fake-api';
export { fakeError } from './fake-error';
