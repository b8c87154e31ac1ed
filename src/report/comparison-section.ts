// How a model's method does beside tuned PLS, by a validation.

import type { Words } from "../core/remedies";
import { type Html, html, section, table } from "./html";
import { listOfWarnings } from "./voice";

/** In words and cells, as plain data. */
export interface Comparison {
  readonly verdict: string;
  /** Which rows were scored, and how. */
  readonly method: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly warnings: readonly Words[];
}

export function comparisonSection({ verdict, method, header, rows, warnings }: Comparison): Html {
  return section(
    "Comparison with tuned PLS",
    html`<p><b>${verdict}</b></p><p>${method}</p>`,
    table(header, rows, "lrrrr"),
    listOfWarnings(warnings),
  );
}
