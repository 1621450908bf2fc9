/**
 * Set while data that was shown before is emitted again, as for an action's run or a pager's
 * `loading`. A preview below has then no new value to go by.
 */
export let isRedrawing = false;

export function redraw(show: () => void): void {
  const before = isRedrawing;
  isRedrawing = true;
  show();
  isRedrawing = before;
}
