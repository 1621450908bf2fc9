// The panel is plain DOM in a shadow root, so that it has no part in the app's change detection,
// hydration or styles. Text only ever becomes a text node.

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export function button(
  label: string,
  onClick: () => void,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', onClick);
  return made;
}

/** Leaves an unchanged text alone, so that a selection in it stays. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** One part of the panel. */
export interface View {
  readonly node: HTMLElement;
  update(): void;
}

/** A row that is made once, and so keeps the focus while its list changes. */
export interface Row<Item> {
  readonly node: HTMLElement;
  update(item: Item): void;
}

/** Gives a way to make `parent` show a list of items. */
export function listIn<Item>(
  parent: HTMLElement,
  keyOf: (item: Item) => unknown,
  create: (item: Item) => Row<Item>,
): (items: Item[]) => void {
  let rows = new Map<unknown, Row<Item>>();
  return (items) => {
    const before = rows;
    const byKey = new Map(items.map((item) => [keyOf(item), item]));
    before.forEach((row, key) => byKey.has(key) || row.node.remove());
    rows = new Map();
    let next = parent.firstElementChild;
    for (const [key, item] of byKey) {
      const row = before.get(key) ?? create(item);
      rows.set(key, row);
      row.update(item);
      if (row.node === next) next = next.nextElementSibling;
      else parent.insertBefore(row.node, next);
    }
  };
}

export function durationText(ms: number): string {
  if (ms < 1000) return `${ms} ms`;
  return ms < 120_000 ? `${(ms / 1000).toFixed(1)} s` : `${Math.round(ms / 60_000)} min`;
}
