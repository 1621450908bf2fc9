import * as z from 'zod/mini';

export const Session = z.object({
  accessToken: z.string(),
  user: z.object({ id: z.number(), name: z.string(), phone: z.string() }),
});

export type Session = z.infer<typeof Session>;
export type User = Session['user'];
