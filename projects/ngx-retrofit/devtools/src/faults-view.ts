import { button, element, listIn, Row, View } from './dom';
import { ALL_ENDPOINTS, Inspection, scopeOf } from './inspection';
import { Fault } from './private-names';

/** One way to make calls fail. */
interface Switch {
  readonly name: keyof Fault;
  readonly label: string;
  readonly hint: string;
  /** The attributes of the input for its value, if it has one. */
  readonly input?: Record<string, string>;
}

const SWITCHES: readonly Switch[] = [
  {
    name: 'delay',
    label: 'Slow',
    hint: 'ms before it is sent',
    input: { type: 'number', value: '2000', min: '1', max: '600000', 'aria-label': 'Delay in ms' },
  },
  { name: 'offline', label: 'Offline', hint: 'A network error' },
  {
    name: 'status',
    label: 'Status',
    hint: 'with an empty body',
    input: { type: 'number', value: '500', min: '300', max: '999', 'aria-label': 'The status' },
  },
  {
    name: 'code',
    label: 'Envelope code',
    hint: 'under HTTP 200',
    input: { type: 'text', value: '9999', 'aria-label': 'The code' },
  },
  {
    name: 'expiry',
    label: 'Expire the token once',
    hint: 'At the next call that goes through auth',
  },
];

/** The switches, for all endpoints or for one, and a list of those that are on. */
export function faultsView(inspection: Inspection): View {
  const scope = element(
    'select',
    { id: 'scope' },
    element('option', { value: ALL_ENDPOINTS }, 'All endpoints'),
  );
  const switches = SWITCHES.map((one) => switchView(one, inspection, () => scope.value));
  const list = element('ul', { 'aria-label': 'Faults that are on' });
  const none = element('p', { class: 'none' }, 'None. Calls go to the server as usual.');

  const createRow = ({ where, what, value }: ActiveFault): Row<ActiveFault> => {
    const setting = value === true ? '' : ` ${value}${what.name === 'delay' ? ' ms' : ''}`;
    const text = `${what.label}${setting}: ${where || 'all endpoints'}`;
    const turnOff = (): void => {
      inspection.setFault(where, what.name, undefined);
      update();
      scope.focus();
    };
    const action = button('Turn off', turnOff, { 'aria-label': `Turn off ${text}` });
    return {
      node: element('li', {}, element('span', { class: 'url' }, text), action),
      update: () => undefined,
    };
  };
  const showRows = listIn(
    list,
    (fault: ActiveFault) => JSON.stringify([fault.where, fault.what.name, fault.value]),
    createRow,
  );

  const update = (): void => {
    const listed = [...scope.options].map(({ value }) => value);
    for (const name of new Set([...inspection.calls].map(scopeOf))) {
      if (!listed.includes(name)) scope.append(element('option', { value: name }, name));
    }
    switches.forEach((view) => view.update());
    showRows(activeFaults(inspection));
    none.hidden = inspection.faults.size > 0;
  };
  scope.addEventListener('change', update);

  const controls = element(
    'div',
    { class: 'part' },
    element('h2', {}, 'Make calls fail'),
    element('div', { class: 'switch' }, element('label', { for: 'scope' }, 'Endpoint'), scope),
    ...switches.map(({ node }) => node),
    element('p', { class: 'none' }, 'A request that is made to fail is never sent.'),
  );
  const active = element('div', { class: 'part' }, element('h2', {}, 'On now'), list, none);
  return { node: element('div', { class: 'faults scroll' }, controls, active), update };
}

interface ActiveFault {
  readonly where: string;
  readonly what: Switch;
  readonly value: unknown;
}

function activeFaults({ faults }: Inspection): ActiveFault[] {
  return [...faults].flatMap(([where, fault]) =>
    SWITCHES.filter(({ name }) => name in fault).map((what) => ({
      where,
      what,
      value: fault[what.name],
    })),
  );
}

function switchView(
  { name, label, hint, input }: Switch,
  inspection: Inspection,
  scope: () => string,
): View {
  const box = element('input', { type: 'checkbox', role: 'switch' });
  const field = input && element('input', { ...input, required: '' });
  const valueNow = (): Fault[typeof name] => inspection.faults.get(scope())?.[name];

  const apply = (): void => {
    const isOn = box.checked && field?.reportValidity() !== false;
    const value = field ? (field.type === 'number' ? field.valueAsNumber : field.value) : true;
    inspection.setFault(scope(), name, isOn ? value : undefined);
    box.checked = isOn;
  };
  box.addEventListener('change', apply);
  field?.addEventListener('change', apply);

  const node = element(
    'div',
    { class: 'switch' },
    element('label', {}, box, label),
    field,
    element('span', { class: 'none' }, hint),
  );
  const update = (): void => {
    box.checked = valueNow() !== undefined;
    if (field && box.checked && !field.matches(':focus')) field.value = `${valueNow()}`;
  };
  return { node, update };
}
