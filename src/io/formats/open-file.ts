import type { Warning } from "../../core/errors";
import type { Words } from "../../core/remedies";
import { openBytes, type Source } from "../bytes/source";
import { invalidTable } from "../errors";
import { delimitedText } from "./delimited/index";
import type { FileContent, FileFormat, ReadContext } from "./format";
import { withoutGzip } from "./gzip";

export interface OpenFile {
  readonly format: FileFormat;
  readonly content: FileContent;
  /** How it was unpacked, decoded and recognized. */
  readonly notes: readonly Words[];
  /** A format that streams may add to these until its last row is read. */
  readonly warnings: readonly Warning[];
}

export async function openFile(
  source: Source,
  given: Omit<ReadContext, "notes" | "warnings">,
  formats: readonly FileFormat[],
): Promise<OpenFile> {
  const context: ReadContext = { ...given, notes: [], warnings: [] };
  const { notes, warnings } = context;
  const bytes = await withoutGzip(await openBytes(source), notes);
  const format = formats.find((tried) => tried.matches(bytes.opening, bytes.size)) ?? delimitedText;
  const content = await format.read(bytes, context);
  if (given.part !== undefined && !format.hasParts) {
    throw invalidTable(`A file of ${format.name} has no parts. Leave out #${given.part}.`);
  }
  // A sheet has notes of its own, which name the options that change its reading.
  if ("samples" in content) notes.push(`Read as ${format.name}.`);
  return { format, content, notes, warnings };
}
