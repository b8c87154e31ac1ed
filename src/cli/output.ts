import type { Warning } from "../input/errors";

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { message } of warnings) process.stderr.write(`warning: ${message}\n`);
}

/** Lines up rows of cells. `alignment` has an `l` or an `r` for each column. */
export function aligned(rows: readonly (readonly string[])[], alignment: string): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    alignment[column] === "r" ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => `  ${row.map(pad).filter(Boolean).join("  ")}`.trimEnd()).join("\n");
}
