import { effect } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Action, CallState, createAction, GET, live, toState } from 'ngx-retrofit';
import { BehaviorSubject, defer, EMPTY, map, Observable, of, Subject } from 'rxjs';
import { declare, fail, mockBackend, only, sent, watch } from '../../../test/calls';
import { postUrl } from '../../../test/reads';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

describe('an action', () => {
  const save = (name: string): Observable<string> => postUrl(name);
  const urls = () => sent().map(({ request }) => request.url.slice(5));
  beforeEach(() => void mockBackend());

  it('keeps the state of its run, and gives its result', async () => {
    const action = createAction(save);
    const states = watch(action.state$.pipe(map(({ status }) => status)));
    const failed = action.run('a');
    expect(action.pending()).toBeTrue();
    fail(only(), 500);
    expect([await failed, action.pending()]).toEqual([
      { ok: false, error: action.error()! },
      false,
    ]);

    const saved = action.run('a');
    expect(action.error()).toBeNull();
    only().flush('saved');
    expect([await saved, action.value()]).toEqual([{ ok: true, value: 'saved' }, 'saved']);
    expect(states.values).toEqual(['idle', 'loading', 'error', 'loading', 'success']);
    expect(watch(action.state$).values).toEqual([{ status: 'success', value: 'saved' }]);
  });

  it('follows each value, and never rejects', async () => {
    const progress = new Subject<number>();
    const action = createAction(() => progress);
    const result = action.run();
    progress.next(1);
    expect([action.value(), action.pending()]).toEqual([1, true]);
    progress.next(2);
    progress.complete();
    expect(await result).toEqual({ ok: true, value: 2 });

    const calls: (() => any)[] = [
      () => Promise.reject('no'),
      () => JSON.parse(''),
      () => EMPTY,
      () => undefined,
    ];
    const results = await Promise.all(calls.map((call) => createAction(call).run()));
    expect(results.map((one) => !one.ok && one.error.kind)).toEqual(Array(4).fill('unknown'));
  });

  it('shows a wrong definition in the console, as toState() does', async () => {
    const logged = spyOn(console, 'error');
    const wrong = declare([GET('{id}')]);
    expect((await createAction(wrong).run(undefined)).ok).toBeFalse();
    watch(defer(wrong).pipe(toState()));
    const mistake = jasmine.stringMatching(/DefinitionError.*nothing fills the placeholder {id}/);
    expect(logged.calls.allArgs().map(String)).toEqual([mistake, mistake]);
  });

  it('ignores, queues or starts a second run', async () => {
    const [ignoring, queueing, parallel] = (['ignore', 'queue', 'parallel'] as const).map(
      (overlap) => createAction(save, { overlap }),
    );
    const [, ignored] = [ignoring.run('a'), ignoring.run('b')];
    expect([urls(), ((await ignored) as any).error.cause.name, ignoring.error()]).toEqual([
      ['a'],
      'AbortError',
      null,
    ]);

    ['a', 'b'].forEach(parallel.run);
    expect(urls()).toEqual(['a', 'b']);

    ['a', 'b'].forEach(queueing.run);
    fail(only(), 500);
    expect([urls(), queueing.pending(), queueing.error()?.kind]).toEqual([['b'], true, 'http']);
  });

  it('has no value once it is cancelled', async () => {
    const action = createAction(() => of('saved'));
    await action.run();
    expect(action.value()).toBe('saved');
    action.cancel();
    expect(action.value()).toBeUndefined();
  });

  it('is cancelled with all that is queued', async () => {
    const action = createAction(save, { overlap: 'queue' });
    const results = Promise.all(['a', 'b'].map(action.run));
    action.cancel();
    expect((await results).map(({ error }: any) => [error.kind, error.cause.name])).toEqual(
      Array(2).fill(['unknown', 'AbortError']),
    );
    expect([
      only().cancelled,
      action.pending(),
      action.error(),
      watch(action.state$).values,
    ]).toEqual([true, false, null, [{ status: 'idle' }]]);
  });

  it('may be run from an effect, which it does not set off again', () => {
    const action = createAction(save);
    TestBed.runInInjectionContext(() => effect(() => void action.run('a')));
    TestBed.tick();
    only().flush(1);
    TestBed.tick();
    expect(sent()).toEqual([]);
  });

  it('shows each run at once, takes a failed one off, and keeps a successful one until the next value', () => {
    const list = new BehaviorSubject('list');
    const [add, tag] = [createAction(save, { overlap: 'parallel' }), createAction(save)];
    const append = (text: string, name: string) => `${text}+${name}`;
    const { values } = watch(list.pipe(add.preview(append), tag.preview(append)));
    void tag.run('t');
    only().flush(1);
    ['a', 'b', 'c'].forEach(add.run);
    const [a, b] = sent();
    fail(a, 500);
    b.flush(1);
    list.next('new');
    add.cancel();
    expect(values).toEqual([
      'list',
      'list+t',
      'list+a+t',
      'list+a+b+t',
      'list+a+b+c+t',
      'list+b+c+t',
      'new+c',
      'new',
    ]);
  });

  it('shows a run to a late subscriber, and over a source that has completed', () => {
    const action = createAction(save, { overlap: 'queue' });
    void action.run('a');
    const { values } = watch(of('list').pipe(action.preview((text, name) => `${text}+${name}`)));
    void action.run('b');
    expect(values).toEqual(['list+a', 'list+a+b']);
  });

  it('goes on when a preview throws, which fails only its own subscriber', () => {
    const action = createAction(save);
    const outcome = watch(of('').pipe(action.preview((text) => JSON.parse(text))));
    void action.run('a');
    expect([outcome.error.name, urls()]).toEqual(['SyntaxError', ['a']]);
  });

  it('infers its types', () => {
    const typed = createAction((id: number) => Promise.resolve({ id }));
    const bare = createAction(() => of(1));
    const shown = of([1]).pipe(
      live(),
      typed.preview((ids, id) => [...ids, id]),
      toState(),
    );
    const checks: [
      Same<typeof typed, Action<number, { id: number }>>,
      Same<typeof bare, Action<void, number>>,
      Same<typeof shown, Observable<CallState<number[]>>>,
    ] = [true, true, true];
    void bare.run();
    // @ts-expect-error Its input is a number.
    void typed.run('7');
    // @ts-expect-error A preview keeps the type of what passes.
    of([1]).pipe(typed.preview((ids: number[]) => `${ids}`));
    expect([checks.length, watch(shown).values.at(-1).value]).toEqual([3, [1, '7']]);
  });
});
