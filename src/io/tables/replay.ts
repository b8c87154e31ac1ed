// Sources that can be read a second time, though a stream can be read only once.

import { isRecord } from "../../core/checks";
import type { Source } from "../bytes/source";
import type { Files, NamedSource } from "./types";

/** Of all the streams together. Past this, they are read once and no more. */
const MOST_KEPT_BYTES = 2 ** 27;

type Stream = AsyncIterable<Uint8Array> & { size?: number };

function isStream(source: unknown): source is Stream {
  return Symbol.asyncIterator in Object(source);
}

export class Replay {
  private bytes = 0;
  private readonly kept: Uint8Array[][] = [];
  /** Parts of one file are known by their having the same source. */
  private readonly replayable = new Map<Files, Files>();

  get isPossible(): boolean {
    return this.bytes <= MOST_KEPT_BYTES;
  }

  of(files: Files): Files {
    const known = this.replayable.get(files);
    if (known) return known;
    const made = Array.isArray(files)
      ? files.map((file) => this.ofFile(file))
      : this.ofFile(files as Source | NamedSource);
    this.replayable.set(files, made);
    return made;
  }

  private ofFile(file: Source | NamedSource): Source | NamedSource {
    if (isRecord(file) && "data" in file) {
      const named = file as NamedSource;
      return isStream(named.data) ? { ...named, data: this.ofStream(named.data) } : named;
    }
    return isStream(file) ? this.ofStream(file) : file;
  }

  private ofStream(stream: Stream): Stream {
    const pieces: Uint8Array[] = [];
    this.kept.push(pieces);
    const keep = (piece: Uint8Array): void => this.keep(piece, pieces);
    let isStarted = false;
    async function* read(): AsyncGenerator<Uint8Array> {
      if (isStarted) return yield* pieces;
      isStarted = true;
      for await (const piece of stream) {
        keep(piece);
        yield piece;
      }
    }
    const { name, size } = Object(stream);
    return Object.assign({ [Symbol.asyncIterator]: read }, { name, size });
  }

  private keep(piece: Uint8Array, pieces: Uint8Array[]): void {
    if (!this.isPossible) return;
    this.bytes += piece?.byteLength ?? piece?.length ?? 0;
    pieces.push(piece);
    if (this.isPossible) return;
    for (const ofStream of this.kept) ofStream.length = 0;
  }
}
