/** Drives the inspector's panel as a user would. It draws at once after each of these. */
export class Panel {
  readonly root = document.querySelector('ngx-retrofit-devtools')!.shadowRoot!;

  get opener(): HTMLButtonElement {
    return this.root.querySelector('button')!;
  }

  /** Opens the panel on a view. */
  show(view: 'Calls' | 'State' | 'Faults'): this {
    if (!this.opener.hidden) this.opener.click();
    this.find('[role=tab]', view).click();
    return this;
  }

  find(selector: string, text = ''): any {
    const found = [...this.root.querySelectorAll(selector)].find((node) =>
      `${node.ariaLabel} ${node.textContent}`.includes(text),
    );
    if (!found) throw new Error(`There is no ${selector} with "${text}"`);
    return found;
  }

  texts(selector: string): string[] {
    return [...this.root.querySelectorAll(selector)].map(({ textContent }) => textContent!);
  }

  /** Each call's outcome and name, the oldest first. */
  rows(): string[] {
    const names = this.show('Calls').texts('.call .name');
    return this.texts('.call .outcome')
      .map((outcome, place) => `${outcome} ${names[place]}`)
      .reverse();
  }

  /** Picks the newest call whose row has the text, and gives its timeline. */
  pick(text = ''): string[] {
    this.show('Calls').find('.call', text).click();
    return this.texts('.timeline li').map((line) =>
      line.replace(/^\+[\d.]+ \w+ /, '').replace(/\d+ ms/, 'n ms'),
    );
  }

  type(input: HTMLInputElement | HTMLSelectElement, value: string): void {
    input.value = value;
    ['input', 'change'].forEach((type) => input.dispatchEvent(new Event(type)));
  }

  toggle(label: string, value?: string): void {
    const row = this.show('Faults').find('.switch', label);
    if (value !== undefined) this.type(row.querySelector(':scope > input'), value);
    row.querySelector('[role=switch]').click();
  }

  /** Turns "Find stale screens" on, or off again. */
  toggleStaleSearch(): void {
    this.show('State').find('label', 'Find stale screens').querySelector('[role=switch]').click();
  }

  /** How many reads that search has compared. */
  checkedReads(): number {
    return Number(/Reads checked: (\d+)/.exec(this.show('State').find('.stale').textContent)?.[1]);
  }

  /** Each finding's title, and then its lines to paste. */
  findings(): string[][] {
    return [...this.show('State').root.querySelectorAll('.stale li')].map((item) =>
      [...item.querySelectorAll('strong, pre')].map(({ textContent }) => textContent!),
    );
  }

  /** Each row of a list in the State view: its URL, its status if it has one, and its value. */
  held(list: string): string[][] {
    const rows = this.show('State').root.querySelectorAll(`[aria-label="${list}"] li`);
    return [...rows].map((row) =>
      [...row.querySelectorAll('.url, .status, pre')].map(({ tagName, textContent }) =>
        tagName === 'PRE' ? textContent!.replace(/\s/g, '') : textContent!,
      ),
    );
  }
}
