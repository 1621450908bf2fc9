import { button, durationText, element, listIn, Row, setText, View } from './dom';
import { Inspection } from './inspection';
import { ShownHolding } from './private-names';

const KINDS = [
  ['cache entry', 'Cache entries', 'Nothing is cached.'],
  ['live read', 'Live reads', 'No read is live.'],
  ['open stream', 'Open streams', 'No stream is open.'],
] as const;

/** What the clients keep between calls, each with its age. */
export function holdingsView(inspection: Inspection): View {
  const node = element('div', { class: 'holdings scroll', tabindex: '0' });

  const createRow = ({ invalidate, label }: ShownHolding): Row<ShownHolding> => {
    const [name, age] = ['url', 'time'].map((role) => element('span', { class: role }));
    const invalidateNow = (): void => {
      invalidate!();
      update();
      // A cache entry's row has gone, and the focus with it.
      if (!action?.isConnected) node.focus();
    };
    const action =
      invalidate && button('Invalidate', invalidateNow, { 'aria-label': `Invalidate ${label}` });
    return {
      node: element('li', {}, name, ' ', age, action),
      update(holding) {
        setText(name, holding.label);
        setText(age, `${durationText(Date.now() - holding.since)} old`);
      },
    };
  };

  const lists = KINDS.map(([kind, title, emptyText]) => {
    const [heading, list] = [element('h2'), element('ul', { 'aria-label': title })];
    const showRows = listIn(list, ({ key }: ShownHolding) => key, createRow);
    const none = element('p', { class: 'none' }, emptyText);
    node.append(element('div', { class: 'part' }, heading, list, none));
    return (holdings: ShownHolding[]): void => {
      // The cache orders its entries by use, and rows should not jump about.
      const own = holdings
        .filter((one) => one.kind === kind)
        .sort((a, b) => a.label.localeCompare(b.label));
      setText(heading, `${title} (${own.length})`);
      showRows(own);
      none.hidden = own.length > 0;
    };
  });

  const update = (): void => {
    const holdings = inspection.holdings();
    lists.forEach((show) => show(holdings));
  };
  return { node, update };
}
