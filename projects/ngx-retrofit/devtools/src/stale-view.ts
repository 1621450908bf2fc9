import { button, element, listIn, Row, setText, View } from './dom';
import { Inspection, scopeOf } from './inspection';
import { StaleFinding } from './private-names';

const HINT = 'After each write, quietly checks the open screens that it did not invalidate.';

/** The switch "Find stale screens", and what it has found. */
export function staleView(inspection: Inspection): View {
  const box = element('input', { type: 'checkbox', role: 'switch' });
  const hint = element('span', { class: 'none' });
  const list = element('ul', { 'aria-label': 'Stale screens' });
  const showRows = listIn(list, (finding: StaleFinding) => finding, findingRow);
  const clearNow = (): void => {
    inspection.findings.clear();
    inspection.changed();
    update();
    box.focus();
  };
  const clear = button('Clear findings', clearNow, { class: 'end' });

  const update = (): void => {
    const { findsStaleScreens: isOn, checkedReads, findings } = inspection;
    box.checked = isOn;
    setText(hint, isOn ? `${HINT} Reads checked: ${checkedReads}.` : HINT);
    clear.hidden = !findings.all.length;
    showRows([...findings.all]);
  };
  box.addEventListener('change', () => {
    inspection.findStaleScreens(box.checked);
    update();
  });

  const label = element('label', {}, box, 'Find stale screens');
  const controls = element('div', { class: 'switch' }, label, hint, clear);
  return { node: element('div', { class: 'stale part' }, controls, list), update };
}

function findingRow({ client, read, difference, writes }: StaleFinding): Row<StaleFinding> {
  const isCertain = writes.length === 1;
  const cause = isCertain ? writes[0].endpoint : `one of ${writes.length} writes`;
  const title = `${scopeOf({ client, endpoint: read.endpoint })} is stale after ${cause}`;
  const node = element(
    'li',
    {},
    element('strong', {}, title),
    ' ',
    element('p', {}, element('span', { class: 'url' }, read.request), ' ', difference),
    ' ',
    !isCertain && element('p', {}, 'To learn which, reload the page and make them one at a time.'),
    ...writes.map(fixOf),
  );
  return { node, update: () => undefined };
}

function fixOf({ endpoint, request, fix, isPlain }: StaleFinding['writes'][number]): HTMLElement {
  const status = element('span', { role: 'status' });
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(fix);
      setText(status, 'Copied');
    } catch {
      // A page on plain http has no clipboard.
      setText(status, 'Could not copy: select the line');
    }
  };
  const url = element('span', { class: 'url' }, request);
  return element(
    'div',
    { class: 'fix' },
    isPlain
      ? element('span', {}, 'After ', url, ', call:')
      : element('span', {}, `Add to ${endpoint} (`, url, '):'),
    ' ',
    element('pre', {}, fix),
    ' ',
    button('Copy', () => void copy(), { 'aria-label': `Copy the line for ${endpoint}` }),
    status,
  );
}
