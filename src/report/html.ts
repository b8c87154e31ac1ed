// HTML in which everything is escaped unless it is already `Html`.

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** `false` and `undefined` leave nothing. */
export type Content = Html | string | number | false | undefined | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Html) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join("");
  return content === false || content === undefined
    ? ""
    : String(content).replace(/[&<>"']/g, (sign) => ESCAPES[sign]);
}

export function html(literals: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(literals.map((literal, index) => literal + textOf(contents[index])).join(""));
}

/** `alignment` has an `r` for each column of numbers. It scrolls by itself on a narrow screen. */
export function table(
  header: readonly string[],
  rows: readonly (readonly Content[])[],
  alignment = "",
): Html {
  const kind = (column: number): string => (alignment[column] === "r" ? "number" : "text");
  const heads = header.map(
    (name, column) => html`<th scope="col" class="${kind(column)}">${name}</th>`,
  );
  const lines = rows.map(
    (row) =>
      html`<tr>${row.map((cell, column) => html`<td class="${kind(column)}">${cell}</td>`)}</tr>`,
  );
  return html`<div class="scroll" tabindex="0"><table><thead><tr>${heads}</tr></thead><tbody>${lines}</tbody></table></div>`;
}

export function section(title: string, ...contents: Content[]): Html {
  return html`<section><h2>${title}</h2>${contents}</section>\n`;
}

export function tiles(figures: readonly (readonly [name: string, value: string])[]): Html {
  const shown = figures.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`);
  return html`<dl class="tiles">${shown}</dl>`;
}
