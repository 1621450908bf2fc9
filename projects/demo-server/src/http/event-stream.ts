import type { Response } from 'express';

/** Turns an answer into server-sent events, and gives the way to send one. */
export function openEventStream(response: Response): (event: Event) => void {
  response.type('text/event-stream').flushHeaders();
  return (event) => {
    const lines = Object.entries(event).map(([field, value]) => `${field}: ${value}\n`);
    response.write(`${lines.join('')}\n`);
  };
}

/** `data` is one line. With only an `id`, the client sees no event, but resumes from there. */
interface Event {
  id?: number;
  data?: string;
}
