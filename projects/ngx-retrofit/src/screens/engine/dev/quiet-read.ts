import { HttpRequest } from '@angular/common/http';
import { catchError, map, Observable, of } from 'rxjs';
import { CallContext } from '../../../chain/call';
import { buildChain } from '../../../chain/chain';
import { originOfCall, QUIET_CALLS } from '../../../chain/dev/call-origins';
import { QuietAnswer } from '../../../chain/listener';
import { Stage, STAGES } from '../../../chain/stages';
import { trackedBy, Tracker } from '../../../chain/tracker';
import { CacheBypass } from '../../cache-bypass';

/** The stages that tell the app of a call, keep its answer, or send it more than once. */
const LEFT_OUT: readonly Stage[] = [
  'errorMapper',
  'callSteps',
  'errorHandler',
  'activity',
  'replay',
  'retry',
  'cache',
  'updates',
  'writes',
  'loggedOutcome',
  'logging',
  'wireWarnings',
  'wireSteps',
];

/**
 * A plain request under one of the single-policy interceptors goes on into the next one's chain,
 * which would report its failure or refresh the token.
 */
export function mayReadQuietly(call: CallContext): boolean {
  const { plan } = originOfCall(call);
  return !call.stream && (!!plan.service || plan.name === 'retrofitInterceptor');
}

/** Makes a screen's read again, alone: the screen's source, and so the app's code in it, does not run. */
export function readQuietly(
  original: CallContext,
  request: HttpRequest<unknown>,
): Observable<QuietAnswer> {
  const { plan, forward } = originOfCall(original);
  const settings = plan.settings.filter(({ stage }) => !LEFT_OUT.includes(STAGES[stage]));

  return new Observable((subscriber) => {
    let call: CallContext;
    const quieten: Tracker = (newCall, to) => {
      QUIET_CALLS.add((call = newCall.call));
      const screen = new CacheBypass().prepare(newCall, true);
      screen.isBackground = true;
      // An expired token then fails this call, with no refresh and no `onExpired`.
      screen.acceptsExpiry = () => true;
      trackedBy(undefined, () => newCall.start(to));
    };
    const answers = buildChain({ ...plan, settings })({
      outline: request,
      forward,
      schema: original.schema,
      pick: ({ body }) => body,
      open(opened) {
        opened.baseUrl = original.baseUrl;
        opened.homeUrl = original.homeUrl;
        return request;
      },
    }).pipe(
      map((data) => ({ sentAs: call.auth?.sentAs, data })),
      catchError((error: unknown) => of({ sentAs: call.auth?.sentAs, error })),
    );
    return trackedBy(quieten, () => answers.subscribe(subscriber));
  });
}
