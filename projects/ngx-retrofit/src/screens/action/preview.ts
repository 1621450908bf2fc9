import { MonoTypeOperatorFunction, Observable } from 'rxjs';
import { isRedrawing, redraw } from '../emission';

/** One run of an action, as its previews see it. */
export interface PreviewedRun<Input> {
  readonly input: Input;
  status: 'pending' | 'succeeded' | 'withdrawn';
}

/** Lays the effect of each run over what passes. `changes` has a run as it begins and as it ends. */
export function previewOf<Input, Value>(
  pending: ReadonlySet<PreviewedRun<Input>>,
  changes: Observable<PreviewedRun<Input>>,
  apply: (value: Value, input: Input) => Value,
): MonoTypeOperatorFunction<Value> {
  return (source) =>
    new Observable((subscriber) => {
      let runs = [...pending];
      let latest: { value: Value } | undefined;
      const show = (): void => {
        try {
          if (latest)
            subscriber.next(runs.reduce((value, { input }) => apply(value, input), latest.value));
        } catch (thrown) {
          subscriber.error(thrown);
        }
      };

      const follow = (run: PreviewedRun<Input>): void => {
        // One that has succeeded stays until a value comes that has its effect.
        if (run.status === 'succeeded') return;
        runs = [...new Set([...runs, run])].filter(({ status }) => status !== 'withdrawn');
        redraw(show);
      };
      subscriber.add(changes.subscribe(follow));

      // It does not complete with its source, since later runs still have to show.
      return source.subscribe({
        next(value) {
          latest = { value };
          if (!isRedrawing) runs = runs.filter(({ status }) => status === 'pending');
          show();
        },
        error: (error: unknown) => subscriber.error(error),
      });
    });
}
