/** #12 is a sample's name. */
export const COMMENT = /^\s*(#(?!\d)|%|\/\/|```)/;

export function cleanText(text: string): string {
  // Excel's ="007" keeps a number as text.
  return text
    .replace(/^[\s\u200b]+|\u200b/g, "")
    .trimEnd()
    .replace(/^="(.*)"$/, "$1");
}
