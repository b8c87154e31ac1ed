import type { AnySummary } from "../summary/types";
import type { OpenModel } from "./model";

/** Without the training rows' ids and values. The numbers of the rows that were left out stay. */
export function slimmed<Kind extends AnySummary>({
  training: _,
  summary,
  ...model
}: OpenModel<Kind>): OpenModel<Kind> {
  const { exclude: _ids, ...options } = summary.options;
  const setAside = summary.setAside?.map(({ row, reason }) => ({
    row,
    reason: reason.startsWith("measured") ? "its value is far from its prediction" : reason,
  }));
  const excluded = summary.excluded?.map(({ row }) => ({ row }));
  return {
    ...model,
    summary: {
      ...summary,
      options,
      outliers: [],
      ...(setAside && { setAside }),
      ...(excluded && { excluded }),
    },
  };
}
