// A smaller candidate set, for data so large that the held-out errors of the whole would not fit.

import type { Warning } from "../../core/errors";
import { counted, listed } from "../../core/wording";
import type { Slot, SlotList } from "../../learners/penalized/slots";
import { isRange, ROLES } from "./preprocessings";

interface Cut {
  readonly what: string;
  spares(slot: Slot, mostScalars: number): boolean;
}

/** What matters least goes first. After the last, 11 candidates at most are left. */
const CUTS: readonly Cut[] = [
  {
    what: "the smaller sets of scalars",
    spares: ({ scalars }, mostScalars) => scalars.length === 0 || scalars.length === mostScalars,
  },
  {
    what: "the ranges of the curve",
    spares: ({ preprocessing }) => !isRange(ROLES[preprocessing]),
  },
  { what: "the Gaussian processes", spares: ({ gp }) => !gp },
  {
    what: "all preprocessing but SNV",
    spares: ({ preprocessing }) => ["raw", "scatter"].includes(ROLES[preprocessing]),
  },
  {
    what: "every form but ridge regression",
    spares: ({ form, curves }) => form === "ridge" || curves.length === 0,
  },
];

export function withinLimit(slotList: SlotList, limit: number, warnings: Warning[]): SlotList {
  const mostScalars = slotList.slots.reduce(
    (most, { scalars }) => Math.max(most, scalars.length),
    0,
  );
  const leftOut: string[] = [];
  let { slots } = slotList;
  for (const { what, spares } of CUTS) {
    if (slots.length <= limit) break;
    const spared = slots.filter((slot) => spares(slot, mostScalars));
    if (spared.length < slots.length) leftOut.push(what);
    slots = spared;
  }
  if (leftOut.length > 0) {
    const message =
      `With this many rows the limit is ${counted(limit, "candidate")}, so the fit left out ` +
      `${listed(leftOut)}. To try them all, fit on fewer rows.`;
    warnings.push({ code: "smaller-library", message });
  }
  return { ...slotList, slots };
}
