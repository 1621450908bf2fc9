export { setServerErrors } from './reactive-forms';
export { serverErrors } from './signal-forms';
