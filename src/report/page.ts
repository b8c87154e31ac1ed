import { counted, describeSpan } from "../core/wording";
import { Html, html } from "./html";
import { PAGE_STYLE, REPORT_STYLE } from "./style";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** A whole page about some HTML. It can run no script, and make no request. */
export function htmlPage(title: string, body: string): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(PAGE_STYLE + REPORT_STYLE)}</style>
</head>
<body>${new Html(body)}</body>
</html>
`.text;
}

/** For the line under a page's title. */
export function describeCurve(curve: {
  name: string;
  kind: string;
  grid: ArrayLike<number>;
}): string {
  const { name, kind, grid } = curve;
  const what = kind === "sparse" ? "a sparse curve" : `a curve of ${counted(grid.length, "point")}`;
  return `${name ? `${name}, ` : ""}${what} ${describeSpan(grid)}`;
}
