import { button, durationText, element, setText, View } from './dom';
import { scopeOf } from './inspection';
import { CallRecord, ShownMessage } from './private-names';

/** One call: its error, its timeline, its request, and its raw answer beside its data. */
export function detailsView(picked: () => CallRecord | undefined): View {
  const title = element('h2');
  const status = element('span', { role: 'status' });
  const copy = button('Copy as curl', () => void copyCommand(), { class: 'end' });
  const head = element('div', { class: 'head' }, title, status, copy);
  const content = element('div');
  const node = element(
    'section',
    { class: 'details scroll', tabindex: '0', 'aria-label': 'The picked call' },
    head,
    content,
  );
  let shown: string | undefined;
  let shownRecord: CallRecord | undefined;

  const copyCommand = async (): Promise<void> => {
    const command = picked()?.curl ?? '';
    try {
      await navigator.clipboard.writeText(command);
      setText(status, 'Copied, with secrets masked');
    } catch {
      // A page on plain http has no clipboard.
      setText(status, 'Could not copy: select it below');
      content.prepend(part('Command', element('pre', {}, command)));
    }
  };

  const update = (): void => {
    const record = picked();
    const snapshot = JSON.stringify(record ?? null);
    // Drawing it anew would lose a selection.
    if (snapshot === shown) return;
    shown = snapshot;
    head.hidden = !record;
    copy.hidden = !record?.curl;
    setText(status, '');
    setText(title, record ? scopeOf(record) : '');
    const restoreHeaders = rememberHeaders(content);
    content.replaceChildren(
      ...(record
        ? partsOf(record)
        : [element('p', { class: 'empty' }, 'Pick a call to see what became of it.')]),
    );
    restoreHeaders();
    if (record !== shownRecord) node.scrollTop = 0;
    shownRecord = record;
  };
  return { node, update };
}

/** A call under way is drawn again at each step. Its header lists stay open, and keep the focus. */
function rememberHeaders(content: HTMLElement): () => void {
  const lists = (): HTMLDetailsElement[] => [...content.querySelectorAll('details')];
  const before = lists().map((list) => ({
    open: list.open,
    focused: list.matches(':focus-within'),
  }));
  return () =>
    lists().forEach((list, place) => {
      list.open = !!before[place]?.open;
      if (before[place]?.focused) list.querySelector('summary')?.focus({ preventScroll: true });
    });
}

function partsOf({ error, steps, request, answer, data }: CallRecord): HTMLElement[] {
  const timeline = steps.map(({ at, text }) =>
    element('li', {}, element('span', { class: 'time' }, `+${durationText(at)}`), ' ', text),
  );
  const issues = (error?.issues ?? []).map((issue) => element('li', {}, issue));
  const errorBox =
    error &&
    element(
      'div',
      { class: 'error' },
      element('h3', {}, error.title),
      element('p', {}, error.message),
      issues.length > 0 && element('ul', {}, ...issues),
    );
  const none = (text: string): HTMLElement => element('p', { class: 'none' }, text);

  return [
    ...(errorBox ? [errorBox] : []),
    element(
      'div',
      { class: 'columns' },
      part('Timeline', element('ol', { class: 'timeline' }, ...timeline)),
      part('Request', request ? message(request) : none('It has sent none.')),
      part('Raw answer', answer ? message(answer) : none('None has come to it.')),
      part('Data', data === undefined ? none('It has given none.') : element('pre', {}, data)),
    ),
  ];
}

function part(title: string, body: HTMLElement): HTMLElement {
  return element('div', { class: 'part' }, element('h3', {}, title), body);
}

function message({ title, headers, body }: ShownMessage): HTMLElement {
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  const headerList =
    lines.length > 0 &&
    element(
      'details',
      {},
      element('summary', {}, `Headers (${lines.length})`),
      element('pre', {}, lines.join('\n')),
    );
  return element(
    'div',
    {},
    element('pre', {}, body === undefined ? title : `${title}\n\n${body}`),
    headerList,
  );
}
