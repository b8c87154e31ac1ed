// The files that make one table, and how they are to be read.

import { counted, listed } from "../../core/wording";
import { describeTyped, JOIN_FIELDS, READ_FIELDS, type Typed } from "./fields";

export interface Picked {
  readonly file: File;
  /** With its folders, if it came in one. */
  readonly name: string;
}

export interface Joined {
  readonly files: readonly Picked[];
  readonly typed: Typed;
}

export interface Source {
  /** They are stacked. */
  readonly files: readonly Picked[];
  readonly joined: readonly Joined[];
  readonly typed: Typed;
}

export const NO_SOURCE: Source = { files: [], joined: [], typed: {} };

export function folderOf({ name }: Picked): string | undefined {
  return name.includes("/") ? name.slice(0, name.indexOf("/")) : undefined;
}

/** The folders, and the files that came by themselves. */
export function namesOf(files: readonly Picked[]): string[] {
  return [...new Set(files.map((picked) => folderOf(picked) ?? picked.name))];
}

/** A file that is chosen twice comes as two objects. */
export function isSameFile({ file: a }: Picked, { file: b }: Picked): boolean {
  return a.name === b.name && a.size === b.size && a.lastModified === b.lastModified;
}

export function describeFiles(files: readonly Picked[]): string {
  const names = listed(namesOf(files), 3);
  return files.length === 1 ? files[0].name : `${names} (${counted(files.length, "file")})`;
}

/** In brackets, after what they are the options of. */
export function withOptions(subject: string, options: readonly string[]): string {
  return options.length > 0 ? `${subject} (${options.join("; ")})` : subject;
}

export function describeSource({ files, joined, typed }: Source): string {
  const others = joined.map((one) =>
    withOptions(describeFiles(one.files), describeTyped(JOIN_FIELDS, one.typed)),
  );
  const joins = others.length > 0 ? `, joined with ${others.join(" and ")}` : "";
  return withOptions(describeFiles(files) + joins, describeTyped(READ_FIELDS, typed));
}
