// Whether some files are those that a model was fitted on, and which of them were joined.

import type { DataFile } from "../../dataset/data";
import type { AnyModel } from "../../model/format/model";
import { withText } from "../inputs/fields";
import { folderOf, namesOf, type Picked, type Source } from "../inputs/source";
import { contentsOf, recordOf } from "./contents";

/** Files that a model may have recorded as one. */
export interface Group extends DataFile {
  readonly files: readonly Picked[];
  /** The place of the joined table that they are in. */
  readonly join?: number;
}

async function groupsAmong(files: readonly Picked[], join?: number): Promise<Group[]> {
  const contents = await contentsOf(files);
  const named = namesOf(files).map((name) => ({
    name,
    own: contents.filter(({ picked }) => (folderOf(picked) ?? picked.name) === name),
  }));
  // A folder's files may have been picked one by one.
  const whole = named.length > 1 ? [{ name: "", own: contents }] : [];
  return Promise.all(
    [...named, ...whole].map(async ({ name, own }) => ({
      ...(await recordOf(name, own)),
      files: own.map(({ picked }) => picked),
      join,
    })),
  );
}

export async function groupsOf({ files, joined }: Omit<Source, "typed">): Promise<Group[]> {
  const ofJoined = joined.map((one, place) => groupsAmong(one.files, place));
  return (await Promise.all([groupsAmong(files), ...ofJoined])).flat();
}

export interface Match {
  /** For each of the model's files that is there, in its order. */
  readonly found: readonly Group[];
  /** The names of those that have only their name in common with the model's. */
  readonly changed: readonly string[];
  readonly lacking: readonly string[];
}

/** None if the page has files that the model was not fitted on. */
export function matchFiles({ files = [] }: AnyModel, groups: readonly Group[]): Match | undefined {
  const [found, changed, lacking]: [Group[], string[], string[]] = [[], [], []];
  for (const { name, sha256 } of files) {
    const same = groups.find((group) => sha256 && group.sha256 === sha256);
    const group = same ?? groups.find((one) => one.name === name);
    if (group) found.push(group);
    if (!same) (group ? changed : lacking).push(name);
  }
  const isFound = ({ sha256, name }: Group): boolean =>
    found.some((one) => one.name === name && one.sha256 === sha256);
  const used = new Set(groups.filter(isFound).flatMap((group) => group.files));
  const areAllUsed = groups.every((group) => group.files.every((picked) => used.has(picked)));
  return areAllUsed ? { found, changed, lacking } : undefined;
}

/** A model lists its joined files last, but not one that is another sheet of its main file. */
export function sourceLike({ layout }: AnyModel, { found }: Match): Omit<Source, "typed"> {
  const { joined: names = [], joinedParts: parts = [] } = layout;
  const tables: Picked[][] = [];
  for (const [k, { files, join }] of found.entries()) {
    const before = found[k - 1];
    const isStacked = join !== undefined && before?.join === join && before !== found[k];
    tables.push([...(isStacked ? (tables.pop() ?? []) : []), ...files]);
  }
  const others = tables.splice(Math.max(1, tables.length - names.length));
  const files = tables.flat();
  const ofMain = names
    .flatMap((_, k) => (parts[k] ? k : []))
    .slice(0, names.length - others.length);
  const joined = names.map((name, k) => ({
    files: (ofMain.includes(k) ? undefined : others.shift()) ?? files,
    typed: withText(withText({}, "name", name), "part", parts[k] ?? ""),
  }));
  return { files, joined };
}
