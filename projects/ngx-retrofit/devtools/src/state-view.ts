import { element, View } from './dom';
import { holdingsView } from './holdings-view';
import { Inspection } from './inspection';
import { staleView } from './stale-view';

/** The search for stale screens, above what the clients keep. */
export function stateView(inspection: Inspection): View {
  const node = element('div', { class: 'scroll', tabindex: '0' });
  const parts = [staleView(inspection), holdingsView(inspection, () => node.focus())];
  node.append(...parts.map((part) => part.node));
  return { node, update: () => parts.forEach((part) => part.update()) };
}
