import { callsView } from './calls-view';
import { button, element, setText, View } from './dom';
import { faultsView } from './faults-view';
import { Inspection } from './inspection';
import { stateView } from './state-view';
import { addStyles } from './styles';

/** How often an open panel is drawn: soon after a change, and in any case for the ages. */
const DRAW_DELAY = 50;
const TICK = 1000;

/** Puts the button and its panel on the page, and gives the way to take them off. */
export function mountPanel(inspection: Inspection): () => void {
  const host = document.createElement('ngx-retrofit-devtools');
  const opener = button('', () => setOpen(true), { class: 'opener', 'aria-expanded': 'false' });
  // Lets the end of the page be scrolled out from under the panel, and moves nothing on it.
  const spacer = element('div', { class: 'spacer', hidden: '' });
  const root = element('aside', { 'aria-label': 'HTTP inspector' }, opener, spacer);
  const shadow = host.attachShadow({ mode: 'open' });
  shadow.append(root);
  addStyles(shadow);

  let panel: Panel | undefined;
  let isOpen = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isDrawDue = false;

  const drawIn = (ms: number): void => {
    clearTimeout(timer);
    isDrawDue = ms < TICK;
    if (isOpen) timer = setTimeout(draw, ms);
  };
  const draw = (): void => {
    panel?.update();
    drawIn(TICK);
  };
  const setOpen = (open: boolean): void => {
    isOpen = open;
    panel ??= createPanel(inspection, () => setOpen(false));
    root.append(panel.node);
    panel.node.hidden = spacer.hidden = !open;
    opener.hidden = open;
    opener.setAttribute('aria-expanded', `${open}`);
    draw();
    (open ? panel : opener).focus();
  };

  inspection.onChange = () => {
    const warnings = warningsOf(inspection);
    setText(opener, ['HTTP', ...warnings].join(' · '));
    opener.classList.toggle('warning', warnings.length > 0);
    if (!isDrawDue) drawIn(DRAW_DELAY);
  };
  inspection.onChange();

  // A script in the head may start the app before there is a body.
  const attach = (): void => document.body.append(host);
  if (document.body) attach();
  else document.addEventListener('DOMContentLoaded', attach);

  return () => {
    inspection.onChange = undefined;
    clearTimeout(timer);
    document.removeEventListener('DOMContentLoaded', attach);
    host.remove();
  };
}

interface Panel extends View {
  focus(): void;
}

function createPanel(inspection: Inspection, close: () => void): Panel {
  const views = [callsView(inspection), stateView(inspection), faultsView(inspection)];
  const tabs = ['Calls', 'State', 'Faults'].map((name, place) =>
    button(name, () => select(place), {
      role: 'tab',
      id: `tab-${place}`,
      'aria-controls': `view-${place}`,
    }),
  );
  let current = 0;

  const update = (): void => {
    const count = faultCount(inspection);
    setText(tabs[2], count ? `Faults · ${count} on` : 'Faults');
    tabs[2].classList.toggle('warning', count > 0);
    const stale = inspection.findings.all.length;
    setText(tabs[1], stale ? `State · ${stale} stale` : 'State');
    tabs[1].classList.toggle('warning', stale > 0);
    views[current].update();
  };
  const select = (chosen: number): void => {
    current = chosen;
    tabs.forEach((tab, place) => {
      tab.setAttribute('aria-selected', `${place === chosen}`);
      tab.tabIndex = place === chosen ? 0 : -1;
      views[place].node.hidden = place !== chosen;
    });
    update();
  };

  const tabList = element('div', { role: 'tablist', 'aria-label': 'Views' }, ...tabs);
  tabList.addEventListener('keydown', (event) => {
    const moves: Record<string, number> = {
      ArrowLeft: current + 2,
      ArrowRight: current + 1,
      Home: 0,
      End: 2,
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    select(moves[event.key] % tabs.length);
    tabs[current].focus();
  });
  views.forEach(({ node }, place) => {
    Object.assign(node, { id: `view-${place}`, role: 'tabpanel' });
    node.setAttribute('aria-labelledby', `tab-${place}`);
  });

  const bar = element(
    'div',
    { class: 'bar' },
    element('strong', {}, 'ngx-retrofit'),
    tabList,
    button('Close', close, { class: 'end' }),
  );
  const node = element('div', { class: 'panel' }, bar, ...views.map((view) => view.node));
  node.addEventListener('keydown', (event) => {
    // To the app, keys typed here would look like its own shortcuts.
    event.stopPropagation();
    if (event.key === 'Escape') close();
  });
  select(0);
  return { node, update, focus: () => tabs[current].focus() };
}

/** What the button says while the panel is closed. */
function warningsOf(inspection: Inspection): string[] {
  const [faults, stale] = [faultCount(inspection), inspection.findings.all.length];
  return [
    ...(faults ? [`${faults} ${faults > 1 ? 'faults' : 'fault'} on`] : []),
    ...(stale ? [`${stale} stale ${stale > 1 ? 'screens' : 'screen'}`] : []),
  ];
}

function faultCount({ faults }: Inspection): number {
  return [...faults.values()].flatMap(Object.keys).length;
}
