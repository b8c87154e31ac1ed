/** #12 is a sample's name. */
export const COMMENT = /^\s*(#(?!\d)|%|\/\/|```)/;

/** What `cleanText` could change. Most cells have none of it. */
const UNCLEAN = /^[\s=]|\u200b|\s$/;

export function cleanText(text: string): string {
  if (!UNCLEAN.test(text)) return text;
  // Excel's ="007" keeps a number as text.
  return text
    .replace(/^[\s\u200b]+|\u200b/g, "")
    .trimEnd()
    .replace(/^="(.*)"$/, "$1");
}

/** How text starts that a spreadsheet would run as a formula. A plain signed number is safe. */
export const FORMULA = /^(?![+-]?\d+(\.\d+)?$)\s*[=+\-@\t\r]/;

/** Such text is written with a quote before it, which is no part of it. */
export function withoutGuard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}
