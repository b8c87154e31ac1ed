import { CvmaError } from "../../base/errors";
import type { Layout } from "../../data/layout";
import type { Source } from "../bytes/source";
import type { FileContent, FileFormat } from "../formats/format";
import { openFile } from "../formats/open-file";
import { readerOfSamples } from "../samples/ready";
import type { SampleReader } from "../samples/types";
import type { Wishes } from "../sheets/column-roles";
import { readerOfSheet } from "../sheets/reader";
import { tryLayout } from "../sheets/try-layout";

export interface TableRequest extends Omit<Wishes, "layout"> {
  readonly formats: readonly FileFormat[];
  /** In the order in which they are tried. */
  readonly layouts: readonly Layout[];
}

/** The error is the last layout's. */
function firstThatFits<T>(
  [layout, ...later]: readonly Layout[],
  attempt: (layout: Layout) => T,
): T {
  try {
    return attempt(layout);
  } catch (error) {
    if (later.length === 0 || !(error instanceof CvmaError)) throw error;
    return firstThatFits(later, attempt);
  }
}

async function readerOf(content: FileContent, request: TableRequest): Promise<SampleReader> {
  const { layouts, formats: _, ...wishes } = request;
  if ("samples" in content) {
    return firstThatFits(layouts, (layout) => readerOfSamples([content.samples].flat()[0], layout));
  }
  const finish = firstThatFits(layouts, (layout) =>
    tryLayout(content.cells, { ...wishes, layout }),
  );
  return readerOfSheet(await finish());
}

/** From here on, it no longer matters whether the format gave cells or samples. */
export async function openTable(source: Source, request: TableRequest): Promise<SampleReader> {
  const { content, notes } = await openFile(source, request.layouts[0], request.formats);
  const reader = await readerOf(content, request);
  return { ...reader, notes: [...notes, ...reader.notes] };
}
