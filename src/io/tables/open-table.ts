import { CvmaError } from "../../base/errors";
import type { Layout } from "../../data/layout";
import type { Source } from "../bytes/source";
import type { FileContent, FileFormat } from "../formats/format";
import { openFile } from "../formats/open-file";
import { readerOfSamples } from "../samples/ready";
import type { SampleReader } from "../samples/types";
import type { Wishes } from "../sheets/column-roles";
import { tryLayout } from "../sheets/try-layout";

export interface TableRequest extends Omit<Wishes, "layout" | "asFormat1"> {
  readonly formats: readonly FileFormat[];
  /** In the order in which they are tried. */
  readonly layouts: readonly Layout[];
  readonly part?: string;
  readonly isJoined: boolean;
  readonly onRevised?: () => void;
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

function readerOf(
  content: FileContent,
  request: TableRequest,
  asFormat1: boolean,
): SampleReader | Promise<SampleReader> {
  const { layouts, file } = request;
  if ("samples" in content) {
    return firstThatFits(layouts, (layout) =>
      readerOfSamples([content.samples].flat(), { layout, file }),
    );
  }
  return firstThatFits(layouts, (layout) =>
    tryLayout(content.cells, { ...request, layout, asFormat1 }),
  )();
}

/** From here on, it no longer matters whether the format gave cells or samples. */
export async function openTable(source: Source, request: TableRequest): Promise<SampleReader> {
  const {
    layouts: [dialect],
    part,
    isJoined,
    formats,
    onRevised,
  } = request;
  const asFormat1 = dialect.rules === undefined;
  const file = await openFile(source, { dialect, part, isJoined, asFormat1, onRevised }, formats);
  const reader = await readerOf(file.content, request, asFormat1);
  return {
    ...reader,
    notes: [...file.notes, ...reader.notes],
    async whole(warnings) {
      const samples = await reader.whole(warnings);
      warnings.push(...file.warnings);
      return samples;
    },
    async *chunks(warnings) {
      yield* reader.chunks(warnings);
      warnings.push(...file.warnings);
    },
  };
}
