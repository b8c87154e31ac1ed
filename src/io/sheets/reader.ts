import type { Warning } from "../../core/errors";
import { gatherSamples } from "../samples/long";
import type { SampleReader, Samples } from "../samples/types";
import type { ColumnRoles } from "./column-roles";
import { showsRows } from "./first-rows";
import { readChunks, readWhole } from "./rows";

export function readerOfSheet(roles: ColumnRoles): SampleReader {
  const { id, hasOnlyIndex, layout, notes } = roles;
  const isLong = layout.time !== undefined;
  async function whole(warnings: Warning[]): Promise<Samples> {
    if (!isLong) return readWhole(roles, warnings);
    // A line that is cut short may have lost its id or its time, and so is of no known sample.
    const observations = await readWhole({ ...roles, keepBadRows: false }, warnings);
    return gatherSamples(observations, id, layout, roles.keepBadRows);
  }
  async function* chunks(warnings: Warning[]): AsyncGenerator<Samples> {
    // A sample's observations may lie anywhere in a long table.
    if (isLong) yield await whole(warnings);
    else yield* readChunks(roles, warnings);
  }
  const curveNames = roles.curves.map(({ name }) => name);
  const isIdUnnamed = roles.header.names[0] === "" && id[0] === roles.names[0];
  return {
    id,
    hasOnlyIndex,
    isIdUnnamed,
    lacksHeader: roles.header.isMadeUp && roles.header.axisName === undefined,
    curveNames,
    layout,
    notes,
    whole,
    chunks,
    showsRows: (grids) => showsRows(roles, grids),
  };
}

/** A reader that gives these warnings before its own. */
export function withWarnings(reader: SampleReader, earlier: readonly Warning[]): SampleReader {
  return {
    ...reader,
    whole(warnings) {
      warnings.push(...earlier);
      return reader.whole(warnings);
    },
    chunks(warnings) {
      warnings.push(...earlier);
      return reader.chunks(warnings);
    },
  };
}
