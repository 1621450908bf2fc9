// Runs inside Karma's server, so that specs talk over real sockets.
//   PUT /script/<id>    sets the replies for /wire/<id>/…; the last one repeats
//   GET /script/<id>    lists the requests that came there
//   /json-server/<id>/… is a fresh json-server for each id
const { buffer } = require('node:stream/consumers');
const { setTimeout: sleep } = require('node:timers/promises');
const jsonServer = require('json-server');

const CORS = {
  'access-control-allow-origin': '*',
  'access-control-allow-headers': '*, authorization',
  'access-control-allow-methods': '*',
};

/** Writes each chunk on its own. One is text, bytes, or `[text, times]`. */
async function stream(response, { status = 200, headers, chunks, end = 'whole' }) {
  const base = {
    ...CORS,
    'content-type': 'text/event-stream',
    'x-content-type-options': 'nosniff',
  };
  response.writeHead(status, { ...base, ...headers }).flushHeaders();
  for (const chunk of chunks) {
    const isRepeated = typeof chunk[0] === 'string' && typeof chunk !== 'string';
    response.write(Buffer.from(isRepeated ? chunk[0].repeat(chunk[1]) : chunk));
    await sleep(2);
  }
  if (end === 'whole') response.end();
  // Chromium drops what it has not handed over yet when a connection breaks.
  if (end === 'cut') await sleep(200).then(() => response.socket?.destroy());
}

/**
 * Ends a request with no answer that a page could read. Chromium silently repeats a request that
 * gets no byte on a connection that it had open before, so it gets a head that it must refuse.
 */
function loseAnswer({ req: request, socket }) {
  if (!request.headers['user-agent']?.includes('Chrome/')) return socket.destroy();
  socket.end('HTTP/1.1 200 OK\r\ncontent-length: 1\r\ncontent-length: 2\r\n\r\n');
}

function reply(response, { status = 200, headers, json, text, bytes, end = 'whole', drip }) {
  if (end === 'never') return;
  if (end === 'reset') return loseAnswer(response);
  const body = Buffer.from(bytes ?? text ?? JSON.stringify(json) ?? '');
  const type = json === undefined ? {} : { 'content-type': 'application/json' };
  // A fresh connection each time, or a browser would repeat a request whose connection was reset.
  const base = { ...CORS, ...type, 'content-length': body.length, connection: 'close' };
  // The given ones come first: after a length, Node refuses raw bytes in Content-Disposition.
  response.writeHead(status, { ...headers, ...base, ...headers });
  if (drip) return dripOut(response, body, drip);
  if (end === 'whole') return response.end(body);
  response.write(body.subarray(0, body.length >> 1), () => response.socket.destroy());
}

function dripOut(response, body, pause) {
  if (!body.length || response.destroyed) return response.end();
  response.write(body.subarray(0, 1));
  setTimeout(dripOut, pause, response, body.subarray(1), pause);
}

function jsonServerApp() {
  const app = jsonServer.create();
  app.use('/json-server/:id', jsonServer.bodyParser, jsonServer.router({ posts: [] }));
  return app;
}

exports.wireServer = function wireServer() {
  const scripts = new Map();
  const apps = new Map();

  return async (request, response, next) => {
    const [, area, id, url] = /^\/(script|wire|json-server)\/([^/?:]+)(.*)/.exec(request.url) ?? [];
    if (!area) return next();
    if (area === 'json-server') {
      if (!apps.has(id)) apps.set(id, jsonServerApp());
      return apps.get(id)(request, response);
    }
    if (request.headers['access-control-request-method']) return reply(response, { status: 204 });

    const body = await buffer(request).catch(() => Buffer.alloc(0));
    if (!scripts.has(id)) scripts.set(id, { replies: [{ json: {} }], requests: [] });
    const script = scripts.get(id);
    if (area === 'script') {
      if (request.method === 'PUT') script.replies = JSON.parse(body);
      return reply(response, { json: script.requests, headers: { 'cache-control': 'no-store' } });
    }

    const { method, headers } = request;
    const received = {
      method,
      url,
      headers,
      body: body.toString(),
      base64: body.toString('base64'),
    };
    script.requests.push(received);
    response.on('close', () => (received.aborted = !response.writableEnded));
    const answer = script.replies.length > 1 ? script.replies.shift() : script.replies[0];
    return (answer.chunks ? stream : reply)(response, answer);
  };
};
