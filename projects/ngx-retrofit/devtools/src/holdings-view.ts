import { button, durationText, element, listIn, Row, setText, View } from './dom';
import { Inspection } from './inspection';
import { ShownHolding } from './private-names';

/** One list. With no `emptyText`, it is left out while it is empty. */
interface Section {
  readonly kind: ShownHolding['kind'];
  readonly title: string;
  readonly emptyText?: string;
}

/** The first section of a column heads it. */
const COLUMNS: readonly (readonly Section[])[] = [
  [
    { kind: 'cache entry', title: 'Cache entries', emptyText: 'Nothing is cached.' },
    { kind: 'remembered answer', title: 'Remembered answers' },
  ],
  [{ kind: 'live read', title: 'Live reads', emptyText: 'No read is live.' }],
  [{ kind: 'open stream', title: 'Open streams', emptyText: 'No stream is open.' }],
];

/** What the clients keep between calls. `keepFocus` is called when the row that had it has gone. */
export function holdingsView(inspection: Inspection, keepFocus: () => void): View {
  const node = element('div', { class: 'holdings' });
  const afterAction = (action: HTMLElement): void => {
    update();
    if (!action.isConnected) keepFocus();
  };

  const sections = COLUMNS.flatMap((column) => {
    const part = node.appendChild(element('div', { class: 'part' }));
    return column.map(({ kind, title, emptyText }, place) => {
      const heading = element(place ? 'h3' : 'h2');
      const list = element('ul', { 'aria-label': title });
      const none = element('p', { class: 'none' }, emptyText);
      const showRows = listIn(
        list,
        ({ key }: ShownHolding) => key,
        (holding) => holdingRow(holding, afterAction),
      );
      part.append(heading, list, none);
      return (holdings: ShownHolding[]): void => {
        // The cache orders its entries by use, and rows should not jump about.
        const own = holdings
          .filter((one) => one.kind === kind)
          .sort((a, b) => a.label.localeCompare(b.label));
        heading.hidden = !own.length && !emptyText;
        setText(heading, heading.hidden ? '' : `${title} (${own.length})`);
        showRows(own);
        none.hidden = own.length > 0 || !emptyText;
      };
    });
  });

  const update = (): void => {
    const holdings = inspection.holdings();
    sections.forEach((show) => show(holdings));
  };
  return { node, update };
}

function holdingRow(
  first: ShownHolding,
  afterAction: (action: HTMLElement) => void,
): Row<ShownHolding> {
  let latest = first;
  const [name, age, status] = ['url', 'time', 'status'].map((role) =>
    element('span', { class: role }),
  );
  const value = element('pre', { tabindex: '0' });
  const details = element('details', {}, element('summary', {}, 'Value'), value);
  const action = button('Invalidate', () => {
    latest.invalidate?.();
    afterAction(action);
  });
  const { invalidate, memory, kind } = first;
  return {
    node: element(
      'li',
      {},
      name,
      ' ',
      age,
      ' ',
      invalidate && action,
      memory && status,
      ' ',
      kind !== 'open stream' && details,
    ),
    update(holding) {
      latest = holding;
      setText(name, holding.label);
      setText(age, `${durationText(Date.now() - holding.since)} old`);
      action.setAttribute('aria-label', `Invalidate ${holding.label}`);
      if (holding.memory) setText(status, memoryText(holding.memory));
      details.hidden = holding.value === undefined;
      setText(value, holding.value ?? '');
    },
  };
}

function memoryText({ isShown, expiresAt, isStale }: NonNullable<ShownHolding['memory']>): string {
  const kept = Number.isFinite(expiresAt)
    ? `Forgotten in ${durationText(expiresAt - Date.now())}`
    : 'Kept with no time limit';
  return `${isShown ? 'Shown by a screen' : kept}${isStale ? ' · stale' : ''}`;
}
