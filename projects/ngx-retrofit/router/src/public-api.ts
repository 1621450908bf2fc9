export { redirectToLogin } from './redirect-to-login';
