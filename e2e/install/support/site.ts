import { create, toBinary } from '@bufbuild/protobuf';
import { StringValueSchema } from '@bufbuild/protobuf/wkt';
import express from 'express';
import multer from 'multer';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';

/** A built app and its back end, on one origin. */
export interface Site {
  readonly origin: string;
  close(): void;
}

/** Serves the files of a built app on loopback, with the API that it calls under `/api`. */
export async function startSite(root: string): Promise<Site> {
  const success = (data: unknown) => ({ code: 1, data });
  const expired = { code: 99, message: 'Expired' };

  const server = express()
    .get('/api/account/users/:id', ({ headers, params }, response) => {
      const isSignedIn = headers.authorization === 'Bearer abc';
      response.json(isSignedIn ? success({ name: `User ${params.id}` }) : expired);
    })
    .post('/api/account/login', express.urlencoded(), ({ body }, response) => {
      response.json({ code: 0, message: `"${body.password}" is not the password` });
    })
    .get('/api/account/expired', (_, response) => void response.json(expired))
    .post('/api/account/avatar', multer().single('file'), ({ file }, response) => {
      response.json(success(file?.size));
    })
    .get('/api/formats/xml', (_, response) => {
      response.type('application/xml').send('<note><value>In XML</value></note>');
    })
    .get('/api/formats/protobuf', (_, response) => {
      const note = toBinary(StringValueSchema, create(StringValueSchema, { value: 'In protobuf' }));
      response.type('application/x-protobuf').send(Buffer.from(note));
    })
    .get('/api/echo/*rest', ({ path }, response) => {
      response.json(success(path.replace('/api/echo/', '')));
    })
    .use(express.static(root))
    .use((_, response) => response.sendFile('index.html', { root }))
    .listen(0, '127.0.0.1');

  await once(server, 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
