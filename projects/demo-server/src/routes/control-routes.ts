import { z } from 'zod';
import { bearerToken } from '../http/credentials';
import type { Faults } from '../http/faults';
import { type Operation, operation } from '../http/operation';
import { Health, Switches } from '../models';
import type { Sessions } from '../store/sessions';

export function controlRoutes(sessions: Sessions, faults: Faults): Operation[] {
  const control = { tag: 'controls', access: 'control' } as const;
  return [
    operation({
      ...control,
      id: 'health',
      summary: 'Answers while the server is up.',
      method: 'get',
      path: '/health',
      answer: Health,
      handle: () => ({ status: 'up' as const }),
    }),
    operation({
      ...control,
      id: 'getSwitches',
      summary: "This browser's fault switches.",
      method: 'get',
      path: '/controls/switches',
      answer: Switches,
      handle: ({ request }) => faults.switchesOf(request),
    }),
    operation({
      ...control,
      id: 'setSwitches',
      summary: "Sets this browser's fault switches.",
      method: 'put',
      path: '/controls/switches',
      body: { as: 'json', schema: Switches },
      answer: Switches,
      handle: ({ body, request, response }) => {
        faults.set(request, response, body);
        return body;
      },
    }),
    operation({
      ...control,
      id: 'endSession',
      summary: "Ends the bearer token's whole session, refresh token included.",
      method: 'post',
      path: '/controls/end-session',
      bearer: true,
      answer: z.null(),
      handle: ({ request }) => {
        sessions.endByAccessToken(bearerToken(request));
        return null;
      },
    }),
  ];
}
