import { COLOURS, DARK_SCREEN, DARK_TWINS } from "./palette";

/** For a page of its own. The app has colours of the same names. */
export const PAGE_STYLE = `
:root { --ink: #1c2430; --quiet: #566070; --line: #d9dee5; --amber: #e69f00; --paper: white; --wash: #f1f5f9; --warning: #fff6e5; }
@media ${DARK_SCREEN} {
  :root { color-scheme: dark; --ink: #e4e8ee; --quiet: #a9b3c1; --line: #3a4452; --paper: #1a2029; --wash: #10141a; --warning: #382c14; }
}
body { margin: 0 auto; padding: 1.5rem 1rem; max-width: 58rem; background: var(--paper); }`;

/** A rule of a style sheet wins over the colour that a chart's mark has as an attribute. */
function swap(property: "fill" | "stroke", light: string): string {
  return `.cvma-report [${property}="${light}"] { ${property}: ${DARK_TWINS.get(light)}; }`;
}

const DARK_CHARTS = [
  ...[...DARK_TWINS.keys()].map((light) => swap("fill", light)),
  ...COLOURS.map((light) => swap("stroke", light)),
  ...COLOURS.map((light, k) => `.cvma-report .key${k} { color: ${DARK_TWINS.get(light)}; }`),
];

/** Every rule is within `.cvma-report`, so the app can show a report in its own page. */
export const REPORT_STYLE = `
.cvma-report { color: var(--ink); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word; }
.cvma-report h1 { font-size: 1.7rem; line-height: 1.2; margin: 0 0 0.3rem; }
.cvma-report h2 { font-size: 1.15rem; margin: 2rem 0 0.6rem; padding-top: 0.8rem; border-top: 1px solid var(--line); }
.cvma-report h3 { font-size: 1rem; margin: 0.6rem 0 0.2rem; }
.cvma-report p { margin: 0.5rem 0; max-width: 46rem; }
.cvma-report .quiet, .cvma-report figcaption { color: var(--quiet); font-size: 0.9rem; }
.cvma-report .tiles { display: grid; grid-template-columns: repeat(5, 1fr); gap: 0.5rem; margin: 0.3rem 0 0.8rem; }
.cvma-report .tiles div { background: var(--wash); border-radius: 6px; padding: 0.5rem 0.7rem; min-width: 0; }
.cvma-report .tiles dt { color: var(--quiet); font-size: 0.85rem; }
.cvma-report .tiles dd { margin: 0; font-size: 1.2rem; font-weight: 600; }
.cvma-report .record { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.2rem 1.2rem; margin: 0.4rem 0; }
.cvma-report .record dt { color: var(--quiet); }
.cvma-report .record dd { margin: 0; }
.cvma-report .hash { overflow-wrap: anywhere; }
.cvma-report + .cvma-report { margin-top: 4rem; break-before: page; }
.cvma-report .warnings { background: var(--warning); border-left: 4px solid var(--amber); margin: 0.8rem 0; padding: 0.5rem 1rem 0.5rem 2rem; }
.cvma-report .figures { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0.8rem 2rem; margin: 0.8rem 0; }
.cvma-report figure { margin: 0; break-inside: avoid; }
.cvma-report svg { display: block; width: 100%; height: auto; overflow: visible; }
.cvma-report .scroll { overflow-x: auto; margin: 0.6rem 0; }
.cvma-report table { border-collapse: collapse; font-size: 0.9rem; }
.cvma-report th, .cvma-report td { padding: 0.25rem 1.2rem 0.25rem 0; text-align: left; border-bottom: 1px solid var(--line); vertical-align: top; }
.cvma-report .number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.cvma-report th.number { white-space: normal; }
.cvma-report .classes td.text { overflow-wrap: anywhere; }
.cvma-report .matrix { break-inside: avoid; }
.cvma-report .matrix table { font-size: 0.8rem; }
.cvma-report .matrix .number { padding: 0.25rem 0 0.25rem 1ch; white-space: nowrap; }
.cvma-report .matrix .none { color: var(--quiet); }
.cvma-report .matrix td.text { padding-right: 0.3rem; min-width: 3ch; }
.cvma-report .matrix + .counts { display: none; }
.cvma-report figcaption span { display: inline-block; max-width: 100%; }
.cvma-report pre span { display: inline-block; max-width: 100%; }
.cvma-report .key0 { color: #0072b2; }
.cvma-report .key1 { color: #c45500; }
.cvma-report .key2 { color: #00805d; }
.cvma-report .key3 { color: #ad5085; }
.cvma-report .key4 { color: #e69f00; }
.cvma-report .key5 { color: #56b4e9; }
.cvma-report .key6 { color: #333333; }
.cvma-report pre { background: var(--wash); border-radius: 6px; padding: 0.7rem; white-space: pre-wrap; font-size: 0.85rem; }
@media ${DARK_SCREEN} {
  ${DARK_CHARTS.join("\n  ")}
}
@media screen and (max-width: 640px) {
  .cvma-report .tiles { grid-template-columns: repeat(3, 1fr); }
  .cvma-report .tiles dd { font-size: 1.05rem; }
  .cvma-report .figures { grid-template-columns: minmax(0, 1fr); }
  .cvma-report .wide svg { min-width: 40rem; }
  .cvma-report th, .cvma-report td { padding-right: 0.7rem; }
  .cvma-report .classes table { font-size: 0.75rem; }
  .cvma-report .levels th, .cvma-report .levels td { padding-right: 0.25rem; font-size: 0.7rem; }
  .cvma-report .matrix .label, .cvma-report .matrix:has(+ .counts) { display: none; }
  .cvma-report .matrix + .counts { display: block; }
}
@media screen and (max-width: 420px) {
  .cvma-report .tiles { grid-template-columns: repeat(2, 1fr); }
  .cvma-report .record { grid-template-columns: minmax(0, 1fr); gap: 0; }
  .cvma-report .record dd { margin-bottom: 0.4rem; }
}
@media print {
  .cvma-report { font-size: 10pt; print-color-adjust: exact; }
  .cvma-report h2, .cvma-report h3, .cvma-report p:has(+ .tiles) { break-after: avoid; }
  .cvma-report tr, .cvma-report .tiles { break-inside: avoid; }
  .cvma-report .scroll { overflow: visible; }
  .cvma-report .matrix table { font-size: 8pt; }
}`;
