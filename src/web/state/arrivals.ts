// What becomes of files that are chosen or dropped.

import { EMPTY_FORM } from "../inputs/recipe";
import {
  folderOf,
  isSameFile,
  type Joined,
  NO_SOURCE,
  namesOf,
  type Picked,
  type Source,
} from "../inputs/source";
import type { FileKind } from "../work/sorting";
import { numberColumns, tableIn } from "./derived";
import { isSame } from "./same";
import { withSource } from "./sources";
import { type Arrival, type Change, FIRST_STATE, type State } from "./state";

export function arrive(arrival: Arrival): Change {
  return (state) => ({ ...state, arrival });
}

/** Scans with no values yet, so that a table which follows them is their lab table. */
function awaitsValues(state: State, { slot }: Arrival): boolean {
  const table = tableIn(state, slot);
  return (
    table !== undefined &&
    state.sources[slot].joined.length === 0 &&
    numberColumns(table).length === 0
  );
}

export function findsTables(state: State, arrival: Arrival): boolean {
  return !arrival.isJoin && (arrival.files.length > 1 || awaitsValues(state, arrival));
}

/** Each file is a table of its own, and a folder is one. */
function asJoined(files: readonly Picked[]): Joined[] {
  return namesOf(files).map((name) => ({
    files: files.filter((picked) => (folderOf(picked) ?? picked.name) === name),
    typed: {},
  }));
}

/** One of the same name is the same table, corrected. One that lay in the main folder leaves it. */
function withJoined(source: Source, files: readonly Picked[]): Source {
  const joined = [...source.joined];
  for (const added of asJoined(files)) {
    const names = (one: Joined): string[] =>
      one.files.length === 1 ? [one.files[0].file.name] : namesOf(one.files);
    const place = joined.findIndex((one) => isSame(names(one), names(added)));
    if (place < 0) joined.push(added);
    else joined[place] = { ...joined[place], files: added.files };
  }
  const others = source.files.filter((picked) => !files.some((added) => isSameFile(picked, added)));
  return { ...source, joined, files: others.length > 0 ? others : source.files };
}

/** Where none has curves, the largest is likely a long table, which needs its time column named. */
function sourceOf(files: readonly Picked[], kinds: readonly FileKind[]): Source {
  const tables = files.filter((_, place) => kinds[place] === "table");
  const [largest] = tables.toSorted((a, b) => b.file.size - a.file.size);
  const joined = new Set(
    kinds.includes("curves") ? tables : tables.filter((picked) => picked !== largest),
  );
  return {
    ...NO_SOURCE,
    files: files.filter((picked) => !joined.has(picked)),
    joined: [...joined].map((picked) => ({ files: [picked], typed: {} })),
  };
}

/** Nothing that was set for, or made from, other training data carries over. */
function cleanStart(state: State, source: Source, { response }: Arrival): State {
  const before = { source: state.sources.training, form: state.form };
  const hasSameName = isSame(namesOf(before.source.files), namesOf(source.files));
  const form = { ...EMPTY_FORM, responses: response ? [response] : [] };
  const isUntouched = isSame(before, {
    source: { ...NO_SOURCE, files: before.source.files },
    form,
  });
  return {
    ...FIRST_STATE,
    starts: state.starts + 1,
    isExample: response !== undefined,
    sources: { ...FIRST_STATE.sources, training: source },
    form,
    earlier: hasSameName && !isUntouched ? before : undefined,
  };
}

/** Where there is a model among the files, the arrival stays, and the page says where models go. */
export function place(kinds: readonly FileKind[]): Change {
  return (given) => {
    const { arrival, ...state } = given;
    if (!arrival || kinds.includes("model")) return given;
    const { slot, files, isJoin } = arrival;
    if (isJoin || (awaitsValues(state, arrival) && kinds.every((kind) => kind === "table")))
      return withSource(slot, (source) => withJoined(source, files))(state);
    const source = sourceOf(files, kinds);
    if (slot === "training") return cleanStart(state, source, arrival);
    return {
      ...state,
      sources: { ...state.sources, [slot]: source },
      jobs: { ...state.jobs, [slot]: undefined },
      ...(slot === "samples" && { average: false }),
      ...(slot === "routine" && { order: undefined }),
    };
  };
}

export const restoreEarlier: Change = ({ earlier, ...state }) => {
  if (!earlier) return state;
  const { files, joined } = state.sources.training;
  const training = withJoined(
    { ...earlier.source, files },
    joined.flatMap((one) => one.files),
  );
  return { ...state, sources: { ...state.sources, training }, form: earlier.form };
};
