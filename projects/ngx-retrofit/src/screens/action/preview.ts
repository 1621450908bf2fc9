import { MonoTypeOperatorFunction, Observable } from 'rxjs';
import { currentEmission, emitAs } from '../emission';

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
      const runs = new Set(pending);
      /** The source's latest value, and that value with the runs' effects. */
      let latest: { readonly given: Value; shown: Value } | undefined;

      const show = (start: Value, more: Iterable<PreviewedRun<Input>>): void => {
        let value = start;
        try {
          for (const { input } of more) value = apply(value, input);
        } catch (thrown) {
          return subscriber.error(thrown);
        }
        subscriber.next((latest!.shown = value));
      };
      const dropRuns = (status: PreviewedRun<Input>['status']): void =>
        runs.forEach((run) => run.status === status && runs.delete(run));

      const follow = (run: PreviewedRun<Input>): void => {
        // One that has succeeded stays until a value comes that has its effect.
        if (run.status === 'succeeded') return;
        const isNew = run.status === 'pending' && !runs.has(run);
        if (isNew) runs.add(run);
        else dropRuns('withdrawn');
        if (!latest) return;
        const { given, shown } = latest;
        // A new run goes on top of what is shown, or a thousand runs would cost half a million calls.
        emitAs({ isRepeat: true }, () => (isNew ? show(shown, [run]) : show(given, runs)));
      };
      subscriber.add(changes.subscribe(follow));

      // It does not complete with its source, since later runs still have to show.
      return source.subscribe({
        next(given) {
          latest = { given, shown: given };
          if (!currentEmission().isRepeat) dropRuns('succeeded');
          show(given, runs);
        },
        error: (error: unknown) => subscriber.error(error),
      });
    });
}
