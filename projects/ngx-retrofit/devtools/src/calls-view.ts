import { detailsView } from './details-view';
import { button, durationText, element, listIn, Row, setText, View } from './dom';
import { Inspection, scopeOf } from './inspection';
import { CallRecord } from './private-names';

/** The list of calls, the newest first, beside the one that is picked. */
export function callsView(inspection: Inspection): View {
  const filter = element('input', {
    type: 'search',
    'aria-label': 'Filter calls',
    placeholder: 'Filter calls',
  });
  const failuresOnly = element('input', { type: 'checkbox' });
  const list = element('ul', { 'aria-label': 'Calls' });
  const empty = element('p', { class: 'empty' });
  let picked: CallRecord | undefined;
  const details = detailsView(() => picked);

  const createRow = (record: CallRecord): Row<CallRecord> => {
    const [outcome, url, time] = ['outcome', 'url', 'time'].map((name) =>
      element('span', { class: name }),
    );
    const row = button('', () => pick(record), { class: 'call' });
    row.append(
      outcome,
      ' ',
      element('span', { class: 'name' }, scopeOf(record)),
      ' ',
      time,
      ' ',
      url,
    );
    return {
      node: element('li', {}, row),
      update({ state, duration, ...call }) {
        row.setAttribute('aria-current', `${record === picked}`);
        outcome.className = `outcome ${state}`;
        setText(outcome, call.outcome);
        setText(url, `${call.method} ${call.url}`);
        setText(time, duration === undefined ? '' : durationText(duration));
      },
    };
  };
  const showRows = listIn(list, (record: CallRecord) => record, createRow);

  const update = (): void => {
    const text = filter.value.trim().toLowerCase();
    const fits = (record: CallRecord): boolean =>
      (!failuresOnly.checked || record.state === 'failed') &&
      `${scopeOf(record)} ${record.method} ${record.url} ${record.outcome}`
        .toLowerCase()
        .includes(text);
    const records = [...inspection.calls].filter(fits).reverse();
    showRows(records);
    empty.hidden = records.length > 0;
    setText(empty, inspection.calls.size ? 'No call fits the filter.' : 'No calls yet.');
    details.update();
  };
  const pick = (record: CallRecord | undefined): void => {
    picked = record;
    update();
  };
  const clear = (): void => {
    inspection.calls.clear();
    pick(undefined);
  };

  filter.addEventListener('input', update);
  failuresOnly.addEventListener('change', update);
  list.addEventListener('keydown', stepThroughRows);
  const tools = element(
    'div',
    { class: 'tools' },
    filter,
    element('label', {}, failuresOnly, 'Failures only'),
    button('Clear', clear),
  );
  const side = element(
    'div',
    { class: 'side' },
    tools,
    element('div', { class: 'scroll' }, list, empty),
  );
  return { node: element('div', { class: 'calls' }, side, details.node), update };
}

/** Up and down pick the next call, and right goes on to its details, past the rest of the list. */
function stepThroughRows(event: KeyboardEvent): void {
  const item = (event.target as HTMLElement).closest('li');
  const neighbours: Record<string, Element | null | undefined> = {
    ArrowUp: item?.previousElementSibling?.firstElementChild,
    ArrowDown: item?.nextElementSibling?.firstElementChild,
    ArrowRight: item?.closest('.calls')?.querySelector('.details'),
  };
  const next = neighbours[event.key];
  if (!(next instanceof HTMLElement)) return;
  event.preventDefault();
  next.focus();
  next.click();
}
