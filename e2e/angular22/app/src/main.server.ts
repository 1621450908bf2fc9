import { type BootstrapContext, bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, RenderMode, withRoutes } from '@angular/ssr';
import { appConfig } from './config';
import { Root } from './page';

const routes = withRoutes([
  { path: 'prerendered', renderMode: RenderMode.Prerender },
  { path: 'rendered', renderMode: RenderMode.Server },
  { path: 'large', renderMode: RenderMode.Server },
]);

const maxResponseBodySize = Number(process.env['MAX_BODY']);
const rendering = maxResponseBodySize
  ? provideServerRendering({ maxResponseBodySize }, routes)
  : provideServerRendering(routes);

export default (context: BootstrapContext) =>
  bootstrapApplication(Root, { providers: [...appConfig.providers, rendering] }, context);
