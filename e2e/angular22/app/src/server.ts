import {
  AngularNodeAppEngine,
  createNodeRequestHandler,
  isMainModule,
  writeResponseToNodeResponse,
} from '@angular/ssr/node';
import express from 'express';
import { request as forward } from 'node:http';
import { join } from 'node:path';

const engine = new AngularNodeAppEngine();
const site = express();

site.use('/api', (request, response, fail) => {
  const { method, headers, originalUrl } = request;
  const onward = forward(process.env['API_ORIGIN'] + originalUrl, { method, headers }, (answer) =>
    answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
  );
  request.pipe(onward.on('error', fail));
});
site.use(express.static(join(import.meta.dirname, '../browser'), { redirect: false }));
site.use(async (request, response, pass) => {
  const page = await engine.handle(request);
  if (page) await writeResponseToNodeResponse(page, response);
  else pass();
});

if (isMainModule(import.meta.url)) {
  const server = site.listen(0, '127.0.0.1', () => process.send?.(server.address()));
}

/** `ng build` serves this while it prerenders. */
export const reqHandler = createNodeRequestHandler(site);
