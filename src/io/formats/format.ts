import type { Warning } from "../../core/errors";
import type { Words } from "../../core/remedies";
import type { Dialect } from "../../options/layout";
import type { Bytes } from "../bytes/source";
import type { SheetSource } from "../cells/sheet";
import type { ReadySamples } from "../samples/ready";

/** A way in which files are saved. Each is listed in `FORMATS`. */
export interface FileFormat {
  /** As a user knows it. */
  readonly name: string;
  /** Whether `FILE#PART` can name a sheet or a variable in it. */
  readonly hasParts?: boolean;
  /** The options that pick something in it. Any format that gives cells takes `samples` too. */
  readonly takes?: readonly (keyof Dialect)[];
  /**
   * `opening` is the first 4096 bytes, or all of a shorter file. Gzip is already unpacked, and a
   * stream's `size` is not known.
   */
  matches(opening: Uint8Array, size?: number): boolean;
  /** Every format is loaded to be matched, so a heavy reader is imported in here. */
  read(bytes: Bytes, context: ReadContext): Promise<FileContent>;
}

export interface ReadContext {
  /** What the user gave, over what a model remembers. */
  readonly dialect: Dialect;
  /** A sheet or a variable, as `FILE#PART` names it. */
  readonly part?: string;
  /** Whether the file is joined to another, and so may hold reference values and no curve. */
  readonly isJoined: boolean;
  /** Whether cells must be read as a model of format 1 read them when it was fitted. */
  readonly asFormat1: boolean;
  /** Takes sentences on how the file was understood. */
  readonly notes: Words[];
  /** Takes what the user should know was left out or made up. */
  readonly warnings: Warning[];
}

/**
 * Cells leave the header, the orientation and the curves to be found. Samples leave nothing. A
 * list of samples is for a file whose spectra may each have their own grid, and is stacked.
 */
export type FileContent =
  { readonly cells: SheetSource } | { readonly samples: ReadySamples | readonly ReadySamples[] };
