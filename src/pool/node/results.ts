// A batch's folder: each job's model, and beside them a record of what each was made from.

import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CvmaError } from "../../core/errors";
import { messageOf, type Words } from "../../core/remedies";
import { hashOf } from "../../io/node/digests";
import { accessing } from "../../io/node/files";
import { checkNotReadOnly } from "../../io/node/guards";
import { makeFolder } from "../../io/node/writing";

const RECORDS = ".cvma";

export interface Figures {
  readonly rows: number;
  /** The one for a number, and the other for classes. */
  readonly rmse?: number;
  readonly accuracy?: number;
  readonly warnings: readonly Words[];
}

export interface FittedJob extends Figures {
  /** The model, serialized. */
  readonly text: string;
}

export interface Failure {
  readonly status: "failed";
  readonly error: Words;
  /** A `CvmaError`'s. Without one, the fault is not the job's. */
  readonly code?: string;
}

/** A skipped job was finished by an earlier run. */
export type JobResult = (Figures & { readonly status: "fitted" | "skipped" }) | Failure;

export function failureOf(error: unknown): Failure {
  return {
    status: "failed",
    error: messageOf(error as Error),
    ...(error instanceof CvmaError && { code: error.code }),
  };
}

export function modelPath(folder: string, name: string): string {
  return join(folder, `${name}.json`);
}

export function prepareFolder(folder: string): void {
  const records = join(folder, RECORDS);
  makeFolder(folder);
  makeFolder(records);
  // What an interrupted run was in the middle of writing.
  for (const name of readdirSync(records).filter((file) => /^\..*\.tmp$/.test(file)))
    rmSync(join(records, name), { force: true });
}

/** By renaming, which replaces a link and does not follow it out of the folder. */
function replaceFile(folder: string, path: string, content: string): void {
  const temporary = join(folder, RECORDS, `.${randomUUID()}.tmp`);
  checkNotReadOnly(path);
  try {
    accessing("write", path, () => {
      writeFileSync(temporary, content);
      renameSync(temporary, path);
    });
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** The record has the model's hash, so a model that a crash left in part is simply fitted again. */
export function saveResult(
  folder: string,
  name: string,
  fingerprint: string,
  { text, ...figures }: FittedJob,
): JobResult {
  replaceFile(folder, modelPath(folder, name), text);
  replaceFile(
    folder,
    join(folder, RECORDS, name),
    JSON.stringify({ fingerprint, model: hashOf(text), figures }),
  );
  return { status: "fitted", ...figures };
}

/** What a job's model was made from, if the model is still as a batch wrote it. */
export function recordOf(
  folder: string,
  name: string,
): { fingerprint: string; figures: Figures } | undefined {
  try {
    const record = JSON.parse(readFileSync(join(folder, RECORDS, name), "utf8"));
    return record.model === hashOf(readFileSync(modelPath(folder, name))) ? record : undefined;
  } catch {
    return undefined;
  }
}

export function earlierResult(
  folder: string,
  name: string,
  fingerprint: string,
): JobResult | undefined {
  const record = recordOf(folder, name);
  return record?.fingerprint === fingerprint ? { status: "skipped", ...record.figures } : undefined;
}
