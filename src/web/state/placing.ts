// The ways in which files that have come can take their place.

import { EMPTY_FORM } from "../inputs/recipe";
import {
  folderOf,
  isSameFile,
  type Joined,
  namesOf,
  type Picked,
  type Source,
} from "../inputs/source";
import type { Slot } from "./jobs";
import { isSame } from "./same";
import { filesOf, withSource } from "./sources";
import { type Arrival, type Change, FIRST_STATE, type State } from "./state";

/** Nothing that was set for, or made from, other training data carries over. */
function cleanStart({ starts, arrivals }: State, { response }: Arrival): State {
  return {
    ...FIRST_STATE,
    starts: starts + 1,
    isExample: response !== undefined,
    arrivals: arrivals.filter(({ slot }) => slot === "training"),
    form: { ...EMPTY_FORM, responses: response ? [response] : [] },
  };
}

export function replaceWith(arrival: Arrival, source: Source): Change {
  return (state) => {
    const { slot } = arrival;
    const fresh = slot === "training" ? cleanStart(state, arrival) : state;
    return {
      ...fresh,
      sources: { ...fresh.sources, [slot]: source },
      jobs: { ...fresh.jobs, [slot]: undefined },
      ...(slot === "samples" && { average: false }),
      ...(slot === "routine" && { order: undefined, dates: undefined }),
    };
  };
}

/** Each file is a table of its own, and a folder is one. */
export function asJoined(files: readonly Picked[]): Joined[] {
  const loose = files.filter((picked) => !folderOf(picked));
  const folders = namesOf(files.filter(folderOf)).map((name) =>
    files.filter((picked) => folderOf(picked) === name),
  );
  return [...loose.map((picked) => [picked]), ...folders].map((own) => ({ files: own, typed: {} }));
}

/** A table goes by its file's own name, wherever that lay, and a folder by the folder's. */
export function isNamesake(a: Joined, b: Joined): boolean {
  const names = ({ files }: Joined): string[] =>
    files.length === 1 ? [files[0].file.name] : namesOf(files);
  return isSame(names(a), names(b));
}

/** A second results.csv is called results (2).csv. */
function toldApart(picked: Picked, source: Source): Picked {
  const others = filesOf(source).filter((other) => !isSameFile(other, picked));
  const taken = new Set(others.map(({ name }) => name));
  let { name } = picked;
  for (let count = 2; taken.has(name); count++)
    name = picked.name.replace(/(\.[^./]*(\.gz)?)?$/, ` (${count})$&`);
  return { ...picked, name };
}

/** One that lay in the main folder leaves it. */
export function joinTable(slot: Slot, table: Joined): Change {
  return withSource(slot, (source) => {
    const others = source.files.filter((own) => !table.files.some((one) => isSameFile(own, one)));
    const files = table.files.map((picked) => toldApart(picked, source));
    return {
      ...source,
      files: others.length > 0 ? others : source.files,
      joined: [...source.joined, { ...table, files }],
    };
  });
}

function changeJoined(
  slot: Slot,
  former: Joined,
  files: (source: Source) => readonly Picked[],
): Change {
  return withSource(slot, (source) => ({
    ...source,
    joined: source.joined.map((one) =>
      isSame(one.files, former.files) ? { ...one, files: files(source) } : one,
    ),
  }));
}

/** It keeps its options, and the name that told it apart. */
export function correctTable(slot: Slot, former: Joined, { files }: Joined): Change {
  const [{ name }] = former.files;
  const isLoose = files.length === 1 && !name.includes("/");
  return changeJoined(slot, former, () => (isLoose ? [{ ...files[0], name }] : files));
}

export function extendTable(slot: Slot, former: Joined, { files }: Joined): Change {
  return changeJoined(slot, former, (source) => [
    ...former.files,
    ...files.map((picked) => toldApart(picked, source)),
  ]);
}

/** The options stay, and so do the joined tables that have not come again. */
export function correctSource(slot: Slot, { files, joined }: Source): Change {
  return withSource(slot, (source) => {
    const kept = source.joined.map((one) => ({
      ...one,
      files: (joined.find((added) => isNamesake(one, added)) ?? one).files,
    }));
    const added = joined.filter((one) => !source.joined.some((own) => isNamesake(one, own)));
    return { ...source, files, joined: [...kept, ...added] };
  });
}

/** The tables that came first are joined to the curves that came after. */
export function joinPresentTo(slot: Slot, { files, joined }: Source): Change {
  return withSource(slot, (source) => ({
    files,
    joined: [{ files: source.files, typed: {} }, ...source.joined, ...joined],
    typed: {},
  }));
}
