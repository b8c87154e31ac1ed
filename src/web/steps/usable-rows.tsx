// How many rows a fit would have, told before it is asked for.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { CvmaError, type Warning } from "../../core/errors";
import { counted, listed } from "../../core/wording";
import { limitsAt, writeLimit } from "../../dataset/censored";
import { findColumn } from "../../dataset/columns";
import { findCurves } from "../../dataset/curves";
import type { Column } from "../../dataset/data";
import { withMeans } from "../../dataset/determinations";
import { excludedRows } from "../../dataset/excluded";
import { usableRows } from "../../dataset/rows";
import type { Table } from "../../io/tables/types";
import type { EitherFitOptions } from "../../options/fit-options";
import { useApp } from "../controls/context";
import { type FitForm, fitOptionsOf } from "../inputs/recipe";
import { onPage } from "../inputs/voice";
import { formOf } from "../state/derived";

function describeLimits(column: Column, kept: Int32Array): string[] {
  const limits = limitsAt(column, kept) ?? [];
  return Object.entries({ below: -1, above: 1 }).flatMap(([word, side]) => {
    const own = limits.flatMap((limit) => (limit?.side === side ? limit : []));
    const written = listed([...new Set(own.map(writeLimit))], 3);
    return own.length > 0
      ? `Of those, ${own.length} ${own.length > 1 ? "are" : "is"} ${word} a limit (${written}).`
      : [];
  });
}

function describeUsable(given: Table, options: EitherFitOptions): string {
  const { response } = options;
  const warnings: Warning[] = [];
  const table = withMeans(given, options, warnings);
  const kept = usableRows(table, findCurves(table), options, warnings);
  const excluded = excludedRows(table, options).length;
  return [
    `${response}: ${kept.length} of the ${counted(given.rows, "row")} can be used.`,
    ...(options.classes ? [] : describeLimits(findColumn(table, response, given.rows), kept)),
    ...(excluded > 0 ? [`You excluded ${excluded}.`] : []),
    ...warnings.map(onPage),
  ].join(" ");
}

function orRefusal(describe: () => string[]): string[] {
  try {
    return describe();
  } catch (error) {
    if (error instanceof CvmaError) return [onPage(error)];
    throw error;
  }
}

function describeEach(table: Table, form: FitForm): string[] {
  if (form.responses.length === 0) return [];
  const lines = orRefusal(() =>
    fitOptionsOf(form).flatMap((options) => orRefusal(() => [describeUsable(table, options)])),
  );
  return [...new Set(lines)];
}

export function UsableRows({ table }: { readonly table: Table }): VNode {
  const { state } = useApp();
  const form = { ...formOf(state), typed: {} };
  // The form is made anew at each change of state, so it is compared as text.
  const lines = useMemo(() => describeEach(table, form), [table, JSON.stringify(form)]);
  return (
    <div class={state.jobs.training?.result ? "usable" : "usable former"} aria-live="polite">
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </div>
  );
}
