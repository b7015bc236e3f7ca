import { html } from "./markup.js";

// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
export const PAGE_STYLE = html`
:root { color-scheme: light dark; --page: #fff; --ink: #1c2128; --soft: #59636e; --line: #d8dee4; --blue: #0072b2; }
@media (prefers-color-scheme: dark) {
  :root { --page: #14181d; --ink: #e6eaee; --soft: #9da7b1; --line: #343c45; --blue: #3d9bd4; }
}
body { margin: 0 auto; padding: 1.5rem 1rem 3rem; max-width: 72rem; background: var(--page); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
h1 { margin: 0; font-size: 1.6rem; }
h2 { margin: 2rem 0 0; padding-top: 1rem; border-top: 1px solid var(--line); font-size: 1.25rem;
  overflow-wrap: anywhere; }
h3 { margin: 0; font-size: 1rem; }
p { margin: .3rem 0; max-width: 52rem; color: var(--soft); }
small { color: var(--soft); font-size: .85em; font-weight: normal; }
figure { margin: 0; break-inside: avoid; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 28rem), 1fr)); gap: 1.75rem 3rem;
  margin: 1.5rem 0; }

.payload, .better, .decode { --colour: var(--blue); }
.model { --colour: #e69f00; }
.lexicon, .encode { --colour: #009e73; }
.whole { --colour: #8c959f; }
.worse { --colour: #d55e00; }
.cut { --colour: var(--page); }
.rule { --colour: var(--ink); }
i { background: var(--colour); print-color-adjust: exact; }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; font-size: .85rem; }
.legend i { display: inline-block; width: .75em; height: .75em; margin-right: .35em; }
.legend .rule { width: 1px; }
.legend .dashes { width: 1.6em; height: .3em; border-top: 1px dashed var(--ink); }

.bars { display: grid; grid-template-columns: fit-content(50%) 1fr auto; gap: 0 .6rem; align-items: center;
  font-size: .87rem; }
.track { position: relative; height: 1.45rem; }
.track i { position: absolute; top: 18%; height: 64%; }
.track .rule { top: 0; width: 1px; height: 100%; }
.track .cut { width: 4px; transform: skewX(-20deg); }
.value { text-align: right; }

svg { width: 100%; }
svg text { fill: var(--soft); font-size: 12px; }
.grid { stroke: var(--line); }
.reference { stroke: var(--ink); stroke-dasharray: 4 3; }
polyline { fill: none; stroke: var(--colour); stroke-width: 2; }
circle { fill: var(--colour); }

.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .87rem; white-space: nowrap; }
th, td { padding: .2rem .6rem; border-bottom: 1px solid var(--line); text-align: right; }
tr > :nth-child(-n + 2) { text-align: left; }
`;
