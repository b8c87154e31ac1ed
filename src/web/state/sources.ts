// Changes to a slot's files, and to how they are read.

import type { Choice } from "../../core/errors";
import { withText } from "../inputs/fields";
import { NO_SOURCE, type Picked, type Source } from "../inputs/source";
import { SLOTS, type Slot } from "./jobs";
import type { Change, State } from "./state";

export function withSource(slot: Slot, change: (source: Source) => Source): Change {
  return (state) => ({
    ...state,
    sources: { ...state.sources, [slot]: change(state.sources[slot]) },
  });
}

export function setReadOption(slot: Slot, { option, value, joined: place }: Choice): Change {
  return withSource(slot, (source) => {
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
}

export function clearSource(slot: Slot): Change {
  return withSource(slot, () => NO_SOURCE);
}

export function removeJoin(slot: Slot, place: number): Change {
  return withSource(slot, (source) => ({ ...source, joined: source.joined.toSpliced(place, 1) }));
}

/** If it was the last with curves, the first joined table waits in its place for others. */
export function removeFile(slot: Slot, picked: Picked): Change {
  return withSource(slot, (source) => {
    const without = (files: readonly Picked[]): Picked[] => files.filter((one) => one !== picked);
    const files = without(source.files);
    const joined = source.joined
      .map((one) => ({ ...one, files: without(one.files) }))
      .filter((one) => one.files.length > 0);
    if (files.length > 0) return { ...source, files, joined };
    return { ...NO_SOURCE, files: joined[0]?.files ?? [], joined: joined.slice(1) };
  });
}

export function joinInstead(slot: Slot, picked: Picked): Change {
  return withSource(slot, (source) => ({
    ...source,
    files: source.files.filter((other) => other !== picked),
    joined: [...source.joined, { files: [picked], typed: {} }],
  }));
}

export function stackInstead(slot: Slot, place: number): Change {
  return withSource(slot, (source) => ({
    ...source,
    files: [...source.files, ...source.joined[place].files],
    joined: source.joined.toSpliced(place, 1),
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

/** The same for the file of this name, which the user has chosen again. */
export function chooseAgain(slot: Slot, name: string, now: File): Change {
  return (state) => {
    const former = filesOf(state.sources[slot]).filter((picked) => picked.name === name);
    return renewFiles(new Map(former.map(({ file }) => [file, now])))(state);
  };
}
