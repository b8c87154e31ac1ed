import type { Dialect } from "../../data/layout";
import type { Bytes } from "../bytes/source";
import type { SheetSource } from "../cells/sheet";
import type { ReadySamples } from "../samples/ready";

/** A way in which files are saved. Each is listed in `FORMATS`. */
export interface FileFormat {
  /** As a user knows it. */
  readonly name: string;
  /** `opening` is the first 4096 bytes, or all of a shorter file. Gzip is already unpacked. */
  matches(opening: Uint8Array): boolean;
  /** Every format is loaded to be matched, so a heavy reader is imported in here. */
  read(bytes: Bytes, context: ReadContext): Promise<FileContent>;
}

export interface ReadContext {
  /** What the user gave, over what a model remembers. */
  readonly dialect: Dialect;
  /** Takes sentences on how the file was understood. */
  readonly notes: string[];
}

/** Cells leave the header, the orientation and the curves to be found. Samples leave nothing. */
export type FileContent = { readonly cells: SheetSource } | { readonly samples: ReadySamples };
