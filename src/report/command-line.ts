// How the command spells an option. A report shows it too, to say how to repeat a fit.

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function shellWord(text: string): string {
  return /^[\w.,:=/+@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** In a list by commas, quoted as in CSV where it would be split or trimmed. */
export function listItem(text: string): string {
  return /,|^["\s]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function listItems(text: string): string[] {
  return Array.from(
    text.matchAll(/\s*"((?:[^"]|"")*)"\s*(?=,|$)|[^,]+/g),
    ([whole, quoted]) => quoted?.replaceAll('""', '"') ?? whole.trim(),
  ).filter((item) => item !== "");
}
