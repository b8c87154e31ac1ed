// Observable Plot's charts as SVG text, the same in Node and in a browser.

import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

const SVG = "http://www.w3.org/2000/svg";
const KEY_HEIGHT = 24;
const LETTER_WIDTH = 6.6;

export interface KeyEntry {
  readonly label: string;
  readonly colour: string;
  readonly dashes?: string;
}

export interface Drawing extends Plot.PlotOptions {
  readonly width: number;
  readonly height: number;
}

export interface Chart extends Drawing {
  /** What a screen reader says. */
  readonly ariaLabel: string;
}

function element(
  document: Document,
  name: string,
  attributes: Record<string, string | number>,
): Element {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  return made;
}

function newDocument(): Document {
  return parseHTML("<!doctype html><html><body></body></html>").document;
}

function draw(document: Document, chart: Chart): Element {
  const svg = Plot.plot({ ...chart, document, figure: false });
  // Its inline style would break a strict content security policy, and the page has its own.
  svg.querySelector("style")?.remove();
  svg.setAttribute("font-size", "12");
  svg.setAttribute("role", "img");
  return svg;
}

/** For a page. */
export function chartSvg(chart: Chart): string {
  return draw(newDocument(), chart).outerHTML;
}

/** Plot's own titles and legends are HTML, which an SVG file cannot hold. */
function heading(document: Document, title: string, key: readonly KeyEntry[]): Element[] {
  const text = (content: string, attributes: Record<string, string | number>): Element =>
    Object.assign(element(document, "text", attributes), { textContent: content });
  const elements = [text(title, { x: 12, y: 20, "font-size": 15, "font-weight": 600 })];
  let x = 12;
  for (const { label, colour, dashes = "none" } of key) {
    const stroke = { stroke: colour, "stroke-width": 2.5, "stroke-dasharray": dashes };
    elements.push(
      element(document, "path", { d: `M${x},38h24`, ...stroke }),
      text(label, { x: x + 29, y: 42 }),
    );
    x += 48 + LETTER_WIDTH * label.length;
  }
  return elements;
}

/** A file of its own: a title, a key, and charts of one size in rows of `across`. */
export function figureSvg(
  title: string,
  key: readonly KeyEntry[],
  charts: readonly Chart[],
  across = 1,
): string {
  const document = newDocument();
  const top = KEY_HEIGHT * (key.length > 0 ? 2.2 : 1.2);
  const [{ width, height }] = charts;
  const size = {
    width: width * Math.min(across, charts.length),
    height: top + height * Math.ceil(charts.length / across),
  };
  const font = { "font-family": "system-ui, sans-serif", "font-size": 12 };
  const viewBox = `0 0 ${size.width} ${size.height}`;
  const root = element(document, "svg", { xmlns: SVG, ...size, viewBox, ...font });
  root.append(
    element(document, "rect", { ...size, fill: "white" }),
    ...heading(document, title, key),
  );
  charts.forEach((chart, index) => {
    const svg = draw(document, chart);
    svg.setAttribute("x", String(width * (index % across)));
    svg.setAttribute("y", String(top + height * Math.floor(index / across)));
    root.append(svg);
  });
  return `${root.outerHTML}\n`;
}
