import { element } from './dom';

const STYLES = `
  :host { all: initial; }
  aside {
    --page: #ffffff; --band: #f4f5f8; --line: #d7dae2; --edge: #858b9a; --text: #1b1f2a; --faint: #555c6d;
    --accent: #3048c8; --picked: #e6eafc; --good: #11622f; --good-band: #dcf3e3;
    --bad: #a3161c; --bad-band: #fde7e7; --warning: #5c3a00; --warning-band: #ffd57a;
    --mono: 12px/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
    --height: max(52vh, min(360px, 100vh));
    color-scheme: light dark;
    color: var(--text);
    font: 13px/1.45 system-ui, sans-serif;
    direction: ltr;
  }
  @media (prefers-color-scheme: dark) {
    aside {
      --page: #171a21; --band: #20242e; --line: #363c4a; --edge: #767e91; --text: #e7e9ef; --faint: #a9b0c0;
      --accent: #9db0ff; --picked: #283152; --good: #8fe0ab; --good-band: #163523;
      --bad: #ffb0b0; --bad-band: #451c1f;
    }
  }
  @media print { aside { display: none; } }

  * { box-sizing: border-box; }
  [hidden] { display: none !important; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
  h2, h3, p, pre, ul, ol { margin: 0; padding: 0; }
  ul, ol { list-style: none; }
  h2 { font-size: 14px; overflow-wrap: anywhere; }
  h3 { font-size: 12px; color: var(--faint); }
  pre { font: var(--mono); white-space: pre-wrap; overflow-wrap: anywhere; padding: 8px 10px; border-radius: 6px; background: var(--band); }
  summary { padding: 4px 0; min-height: 24px; color: var(--faint); cursor: pointer; }
  button, input, select { font: inherit; color: inherit; }
  button, select, input:not([type='checkbox']) { min-height: 28px; padding: 3px 10px; border: 1px solid var(--edge); border-radius: 6px; background: var(--page); }
  ::placeholder { color: var(--faint); }
  button { cursor: pointer; white-space: nowrap; }
  button:hover { background: var(--band); }
  label { display: inline-flex; align-items: center; gap: 6px; min-height: 28px; white-space: nowrap; }
  input[type='checkbox'] { width: 16px; height: 16px; margin: 0; accent-color: var(--accent); }

  .opener, .panel { position: fixed; z-index: 2147483000; }
  .opener { right: 12px; bottom: 12px; padding: 5px 14px; border-radius: 16px; font-weight: 600; box-shadow: 0 2px 8px #0003; }
  .opener:focus-visible { outline-offset: 2px; }
  .panel { inset: auto 0 0; height: var(--height); display: flex; flex-direction: column; background: var(--page); border-top: 1px solid var(--edge); box-shadow: 0 -4px 16px #0002; }
  .spacer { position: absolute; width: 1px; height: var(--height); pointer-events: none; }
  .bar { display: flex; align-items: center; gap: 16px; padding: 0 12px; background: var(--band); border-bottom: 1px solid var(--line); white-space: nowrap; }
  [role='tablist'] { display: flex; }
  [role='tab'] { padding: 9px 14px; border: 0; border-radius: 0; background: none; color: var(--faint); }
  [role='tab'][aria-selected='true'] { color: var(--accent); font-weight: 600; box-shadow: inset 0 -2px currentColor; }
  button.warning, button.warning:hover, [role='tab'][aria-selected].warning { color: var(--warning); background: var(--warning-band); }
  [role='tab'].warning:focus-visible { outline-color: currentColor; }
  [role='tabpanel'] { flex: 1; min-height: 0; }
  .end { margin-left: auto; }
  .scroll { overflow: auto; overscroll-behavior: contain; }
  .empty { padding: 24px; text-align: center; color: var(--faint); }
  .none, .time, [role='status'] { color: var(--faint); }
  .time { font-variant-numeric: tabular-nums; white-space: nowrap; }
  .url { font: var(--mono); overflow-wrap: anywhere; }
  .part { display: grid; gap: 6px; align-content: start; min-width: 0; }

  .calls { display: grid; grid-template: minmax(0, 1fr) / minmax(300px, 2fr) minmax(0, 4fr); }
  .side { display: flex; flex-direction: column; min-width: 0; min-height: 0; border-right: 1px solid var(--line); }
  .tools { display: flex; gap: 10px; padding: 8px 12px; border-bottom: 1px solid var(--line); }
  .tools > input { flex: 1; min-width: 0; }
  .call { display: grid; grid-template-columns: 108px minmax(0, 1fr) auto; align-items: center; gap: 0 10px; width: 100%; padding: 5px 12px; border: 0; border-bottom: 1px solid var(--line); border-radius: 0; text-align: left; }
  .call[aria-current='true'] { background: var(--picked); }
  .call > span { overflow: hidden; text-overflow: ellipsis; }
  .call .name { font-weight: 600; }
  .call .url { grid-column: 2 / 4; color: var(--faint); }
  .outcome { grid-row: 1 / 3; padding: 2px 6px; border-radius: 10px; font-size: 12px; font-weight: 600; text-align: center; color: var(--faint); background: var(--band); }
  .succeeded, .streaming { color: var(--good); background: var(--good-band); }
  .failed { color: var(--bad); background: var(--bad-band); }

  .details { padding: 8px 16px 16px; }
  .head { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 12px; min-height: 28px; margin-bottom: 10px; }
  .columns { display: grid; grid-template-columns: 1fr 1fr; gap: 14px 20px; }
  .error { margin-bottom: 12px; padding: 8px 12px; border-radius: 6px; color: var(--bad); background: var(--bad-band); overflow-wrap: anywhere; }
  .error h3 { color: inherit; font-size: 13px; }
  .error li { font: var(--mono); }
  .timeline li { display: grid; grid-template-columns: 64px 1fr; gap: 12px; overflow-wrap: anywhere; }
  .timeline .time { text-align: right; }

  .holdings, .faults { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(320px, 100%), 1fr)); gap: 16px 32px; align-content: start; padding: 14px 16px; }
  .holdings li, .faults li { display: flex; align-items: center; gap: 10px; min-height: 38px; padding: 5px 0; border-top: 1px solid var(--line); }
  .holdings li .url, .faults li .url { flex: 1; }
  .holdings li { flex-wrap: wrap; row-gap: 0; }
  .holdings li > details, .holdings .status { flex-basis: 100%; min-width: 0; }
  .holdings .status { color: var(--faint); }
  .holdings pre { max-height: 240px; overflow: auto; }
  .holdings h3 { margin-top: 8px; font-size: 14px; color: inherit; }
  .stale { padding: 10px 16px; border-bottom: 1px solid var(--line); }
  .stale ul { display: grid; gap: 8px; }
  .stale ul:empty { display: none; }
  .stale li { display: grid; gap: 4px; padding: 8px 12px; border: 1px solid var(--line); border-left: 4px solid var(--warning-band); border-radius: 6px; overflow-wrap: anywhere; }
  .stale li .url { color: var(--faint); }
  .stale p > .url { display: block; }
  .fix { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 10px; }
  .fix pre { padding: 5px 10px; user-select: all; }
  .holdings .none { padding: 9px 0; border-top: 1px solid var(--line); }
  .holdings ul:empty { display: none; }
  .switch { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 10px; }
  .switch > label { width: 180px; }
  .switch > input { width: 90px; }
  .switch > select { max-width: 100%; }

  @media (max-width: 720px) {
    aside { --height: 85vh; }
    .switch > label { width: auto; min-width: 130px; }
    .switch > .none { flex-basis: 100%; margin-bottom: 4px; padding-left: 22px; }
    .bar { gap: 4px; padding-left: 0; }
    .bar strong { display: none; }
    [role='tab'] { padding-inline: 8px; }
    .calls { grid-template: minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1fr); }
    .side { border-right: 0; border-bottom: 1px solid var(--edge); }
    .columns { grid-template-columns: 1fr; }
  }
`;

export function addStyles(shadow: ShadowRoot): void {
  // A sheet made in script passes a Content Security Policy. A test runner's DOM may have none.
  if (!shadow.adoptedStyleSheets) return shadow.append(element('style', {}, STYLES));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  shadow.adoptedStyleSheets = [sheet];
}
