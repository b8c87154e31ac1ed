import type { Dialect } from "../../data/layout";
import { openBytes, type Source } from "../bytes/source";
import { delimitedText } from "./delimited/index";
import type { FileContent, FileFormat } from "./format";
import { withoutGzip } from "./gzip";

export interface OpenFile {
  readonly content: FileContent;
  /** How it was unpacked, decoded and recognized. */
  readonly notes: readonly string[];
}

export async function openFile(
  source: Source,
  dialect: Dialect,
  formats: readonly FileFormat[],
): Promise<OpenFile> {
  const notes: string[] = [];
  const bytes = await withoutGzip(await openBytes(source), notes);
  const format = formats.find((tried) => tried.matches(bytes.opening, bytes.size)) ?? delimitedText;
  const content = await format.read(bytes, {
    dialect,
    notes,
    warnings: [],
    isJoined: false,
    asFormat1: false,
  });
  // A sheet has notes of its own, which name the flags that change its reading.
  if ("samples" in content) notes.push(`Read as ${format.name}.`);
  return { content, notes };
}
