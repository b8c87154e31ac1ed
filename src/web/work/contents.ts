// What picked files hold at this moment, and their hashes.

import { CvmaError } from "../../core/errors";
import type { DataFile } from "../../dataset/data";
import { MOST_LISTED, manifestLines } from "../../io/tables/manifest";
import type { NamedSource } from "../../io/tables/types";
import { folderOf, namesOf, type Picked } from "../inputs/source";

/** A larger file is streamed, and so has no hash: a browser hashes only what is in memory. */
const MOST_HELD = 256e6;

export interface Content extends NamedSource {
  readonly picked: Picked;
  readonly data: Uint8Array<ArrayBuffer> | File;
}

export async function bytesOf(
  { file, name }: Picked,
  most?: number,
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await (most ? file.slice(0, most) : file).arrayBuffer());
  } catch {
    throw new CvmaError(
      "file-access",
      `${name} has changed on disk, or was moved, since it was chosen. The browser lets this page read it only if you choose it again.`,
      undefined,
      [{ option: "file", value: name }],
    );
  }
}

export async function contentOf(picked: Picked): Promise<Content> {
  const isLarge = picked.file.size > MOST_HELD;
  const bytes = await bytesOf(picked, isLarge ? 1 : undefined);
  return {
    picked,
    name: picked.name,
    data: isLarge ? picked.file : bytes,
    inFolder: folderOf(picked) !== undefined,
  };
}

export async function contentsOf(files: readonly Picked[]): Promise<Content[]> {
  const contents: Content[] = [];
  for (const picked of files) contents.push(await contentOf(picked));
  return contents;
}

/** A page that came over plain HTTP from another machine has no `crypto.subtle`. */
async function hashOf(data: Content["data"]): Promise<string | undefined> {
  if (data instanceof File || !crypto.subtle) return undefined;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", data));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export async function recordOf(name: string, contents: readonly Content[]): Promise<DataFile> {
  const hashed = await Promise.all(
    contents.map(async ({ picked, data }) => ({
      name: picked.file.name,
      sha256: await hashOf(data),
    })),
  );
  if (contents.length === 1) return hashed[0];
  if (hashed.some(({ sha256 }) => !sha256)) return { name, count: contents.length };
  const lines = manifestLines(hashed);
  return {
    name,
    sha256: await hashOf(new TextEncoder().encode(lines.join(""))),
    count: contents.length,
  };
}

/** As the command records them: a folder, or a long list, is one entry. */
export function recordsOf(contents: readonly Content[]): Promise<DataFile[]> {
  const names = namesOf(contents.map(({ picked }) => picked));
  if (names.length > MOST_LISTED)
    return Promise.all([recordOf(`${names[0]} and others`, contents)]);
  const under = (name: string): Content[] =>
    contents.filter(({ picked }) => (folderOf(picked) ?? picked.name) === name);
  return Promise.all(names.map((name) => recordOf(name, under(name))));
}
