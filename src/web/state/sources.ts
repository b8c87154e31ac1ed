// Changes to a slot's files, and to how they are read.

import type { Choice } from "../../base/errors";
import { withText } from "../inputs/fields";
import { NO_SOURCE, type Picked, type Source } from "../inputs/source";
import { type Change, SLOTS, type Slot, type State } from "./state";

/** After these change, an id or a row number may stand for another sample. */
const RENAMING = ["id", "skip", "samples", "sheet", "variable", "time"];

export function withSource(slot: Slot, change: (source: Source) => Source): Change {
  return (state) => ({
    ...state,
    sources: { ...state.sources, [slot]: change(state.sources[slot]) },
  });
}

const withoutExcluded: Change = (state) => ({ ...state, form: { ...state.form, excluded: [] } });

export function setReadOption(slot: Slot, { option, value, joined: place }: Choice): Change {
  const change = withSource(slot, (source) => {
    if (place === undefined) return { ...source, typed: withText(source.typed, option, value) };
    const joined = source.joined[place];
    return {
      ...source,
      joined: source.joined.with(place, {
        ...joined,
        typed: withText(joined.typed, option, value),
      }),
    };
  });
  return slot === "training" && RENAMING.includes(option)
    ? (state) => withoutExcluded(change(state))
    : change;
}

export function clearSource(slot: Slot): Change {
  return withSource(slot, () => NO_SOURCE);
}

export function removeJoin(slot: Slot, place: number): Change {
  return withSource(slot, (source) => ({ ...source, joined: source.joined.toSpliced(place, 1) }));
}

export function joinInstead(slot: Slot, picked: Picked): Change {
  return withSource(slot, (source) => ({
    ...source,
    files: source.files.filter((other) => other !== picked),
    joined: [...source.joined, { files: [picked], typed: {} }],
  }));
}

export function filesOf({ files, joined }: Source): Picked[] {
  return [...files, ...joined.flatMap((one) => one.files)];
}

function renewed(source: Source, changed: ReadonlyMap<File, File>): Source {
  const renew = (files: readonly Picked[]): Picked[] =>
    files.map((picked) => ({ ...picked, file: changed.get(picked.file) ?? picked.file }));
  return {
    ...source,
    files: renew(source.files),
    joined: source.joined.map((one) => ({ ...one, files: renew(one.files) })),
  };
}

/** Puts files as they now are in the place of their former selves. A fit that needs them goes on. */
export function renewFiles(changed: ReadonlyMap<File, File>): Change {
  return ({ sources, askedFit, ...state }) => {
    const { status, failure } = state.jobs.fit ?? {};
    const needsThem = askedFit && (status === "running" || failure?.code === "file-access");
    return {
      ...state,
      sources: Object.fromEntries(
        SLOTS.map((slot) => [slot, renewed(sources[slot], changed)]),
      ) as State["sources"],
      askedFit: needsThem ? { ...askedFit, source: renewed(askedFit.source, changed) } : askedFit,
    };
  };
}

/** The same for files that the user has chosen again, which are known by their names. */
export function chooseAgain(slot: Slot, files: readonly Picked[]): Change {
  return (state) => {
    const byName = new Map(files.map(({ file }) => [file.name, file]));
    const pairs = filesOf(state.sources[slot]).map(
      ({ file }) => [file, byName.get(file.name) ?? file] as const,
    );
    return renewFiles(new Map(pairs))(state);
  };
}
