// Several files, read as one table.

import { isRecord } from "../../base/checks";
import type { Warning } from "../../base/errors";
import { CvmaError, reworded } from "../../base/errors";
import type { Progress } from "../../base/tasks";
import { counted } from "../../base/wording";
import { checkCovers } from "../../curves/regrid";
import type { Source } from "../bytes/source";
import { invalidTable } from "../errors";
import { findUnlike, stackSamples } from "../samples/stack";
import type { SampleReader, Samples } from "../samples/types";
import { BadFiles } from "./bad-files";
import type { TableRequest } from "./open-table";
import { openTable } from "./open-table";
import type { Files, NamedSource } from "./types";

const MOST_NOTES = 12;

interface Part {
  readonly file: NamedSource;
  readonly samples: Samples;
}

/** A source with no name has a blank one. */
function namedSources(sources: Files): NamedSource[] {
  return [sources].flat().map((source) => {
    if (isRecord(source) && "data" in source) return source as NamedSource;
    const { name } = Object(source);
    return { name: typeof name === "string" ? name : "", data: source as Source };
  });
}

/** Each file's id goes under the first one's header. */
function withId(samples: Samples, given: readonly string[], id: readonly string[]): Samples {
  if (given.length !== id.length) return samples;
  const headerOf = (name: string): string =>
    given.includes(name) ? id[given.indexOf(name)] : name;
  return {
    ...samples,
    columns: new Map([...samples.columns].map(([name, column]) => [headerOf(name), column])),
  };
}

/** One scan that the model cannot take must not stop the rest. */
function checkScan({ rows, curves: [curve] }: Samples, { grids }: TableRequest): void {
  if (rows > 1 || grids.length !== 1 || !curve || !("grid" in curve)) return;
  checkCovers(Float64Array.from(curve.grid), Float64Array.from(grids[0]), "");
}

async function openStack(
  files: readonly NamedSource[],
  request: TableRequest,
  onProgress?: (progress: Progress) => void,
): Promise<SampleReader> {
  const bad = new BadFiles(files, request);
  const notes = new Set([`Stacked ${counted(files.length, "file")}.`]);
  const open = ({ name, data, inFolder }: NamedSource): Promise<SampleReader> =>
    openTable(data, {
      ...request,
      needsCurve: request.needsCurve || inFolder === true,
      mayTurn: request.mayTurn || inFolder === true,
      file: { name, isOneOfSeveral: true },
    });

  // The first file that opens speaks for all, so those before it are tried now.
  const failures: unknown[] = [];
  let first: SampleReader | undefined;
  while (!first && failures.length < files.length) {
    first = await open(files[failures.length]).catch((error) => void failures.push(error));
  }
  if (!first) {
    for (const [index, file] of files.entries()) bad.add(file, failures[index], []);
    throw bad.failure();
  }
  const { id } = first;

  async function* partsOf(
    file: NamedSource,
    index: number,
    warnings: Warning[],
    isWhole: boolean,
  ): AsyncGenerator<Part> {
    const ofFile: Warning[] = [];
    let hasRows = false;
    try {
      if (index < failures.length) throw failures[index];
      const reader = index === failures.length && first ? first : await open(file);
      for await (const samples of isWhole ? [await reader.whole(ofFile)] : reader.chunks(ofFile)) {
        if (!hasRows) checkScan(samples, request);
        hasRows = true;
        yield { file, samples: withId(samples, reader.id, id) };
      }
      bad.addGood(file);
      for (const note of reader.notes) if (notes.size < MOST_NOTES) notes.add(note);
    } catch (error) {
      // Some of its rows have gone out already, so it can no longer be passed over.
      if (hasRows)
        throw error instanceof CvmaError
          ? reworded(error, `${file.name}: ${error.message}`)
          : error;
      const samples = bad.add(file, error, id);
      if (samples) yield { file, samples };
    }
    for (const { code, message } of ofFile)
      warnings.push({ code, message: `${file.name}: ${message}` });
  }

  async function* parts(warnings: Warning[], isWhole: boolean): AsyncGenerator<Part> {
    for (const [index, file] of files.entries()) {
      yield* partsOf(file, index, warnings, isWhole);
      onProgress?.({ done: index + 1, total: files.length });
    }
  }

  async function whole(warnings: Warning[]): Promise<Samples> {
    const all: Part[] = [];
    for await (const part of parts(warnings, true)) all.push(part);
    if (all.length === 0) throw bad.failure();
    const reasons = findUnlike(all.map(({ samples }) => samples));
    const alike = all.flatMap(({ file, samples }, index) => {
      if (!reasons[index] || samples.faults?.length === samples.rows) return [samples];
      const error = invalidTable(`It ${reasons[index]}. Export it as they are, or leave it out.`);
      return bad.add(file, error, id) ?? [];
    });
    warnings.push(...bad.warnings());
    const ofGrids: string[] = [];
    const samples = stackSamples(alike, ofGrids);
    for (const note of ofGrids) notes.add(note);
    return samples;
  }

  async function* chunks(warnings: Warning[]): AsyncGenerator<Samples> {
    let isEmpty = true;
    for await (const { samples } of parts(warnings, false)) {
      isEmpty = false;
      yield samples;
    }
    if (isEmpty) throw bad.failure();
    warnings.push(...bad.warnings());
  }
  return { ...first, notes, whole, chunks };
}

export function openFiles(
  sources: Files,
  request: TableRequest,
  onProgress?: (progress: Progress) => void,
): Promise<SampleReader> {
  const files = namedSources(sources);
  if (files.length === 0) throw invalidTable("There is no file to read.");
  const [{ name, data, inFolder }] = files;
  if (files.length === 1 && !inFolder) {
    return openTable(data, {
      ...request,
      file: name ? { name, isOneOfSeveral: false } : undefined,
    });
  }
  const named = files.map((file, index) => ({ ...file, name: file.name || `file ${index + 1}` }));
  return openStack(named, request, onProgress);
}
