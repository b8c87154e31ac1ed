// A batch's jobs: one JSON object on each line.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { version } from "../../../package.json";
import { distinct, isRecord, text } from "../../base/checks";
import { CvmaError } from "../../base/errors";
import { quote } from "../../base/wording";
import type { Settings } from "../../data/options";
import { readSettings } from "../../data/settings";
import { namesFile, parseJoin, readCandidateFile } from "../../io/node/arguments";
import { accessing } from "../../io/node/files";
import { splitReadOptions } from "../../io/tables/options";
import type { ReadOptions } from "../../io/tables/types";

const LONGEST_NAME = 200;
/** No path, nothing hidden, and nothing that Windows refuses. */
const UNSAFE_NAME = /^\.|[/\\:*?"<>|\p{Cc}]/u;

export interface JobLine {
  readonly name: string;
  /** Where the file of jobs is. Its paths start from there or, failing that, from the current folder. */
  readonly folder: string;
  readonly fields: Record<string, unknown>;
}

/** All that a fit needs, with no path left in it. */
export interface PackedJob<Bytes = Uint8Array> {
  readonly settings: Settings;
  readonly reading: ReadOptions;
  /** The data, and then the joined tables. */
  readonly files: readonly {
    readonly path: string;
    readonly name?: string;
    readonly bytes: Bytes;
  }[];
}

function invalidJob(message: string): CvmaError {
  return new CvmaError("invalid-job", message);
}

export function parseJobLine(line: string, folder: string, taken: Set<string>): JobLine {
  let parsed: unknown;
  try {
    parsed = JSON.parse(line.trim());
  } catch {
    // Falls through to the one message, which shows what is wanted.
  }
  if (!isRecord(parsed) || typeof parsed.name !== "string") {
    throw invalidJob(
      'A job is one line of JSON, such as {"name": "fat", "data": "meat.csv", "response": "fat"}.',
    );
  }
  const { name, ...fields } = parsed;
  if (name.trim() === "" || UNSAFE_NAME.test(name) || Buffer.byteLength(name) > LONGEST_NAME) {
    throw invalidJob(
      `The name ${quote(name)} cannot be a file's. Keep it short, with no leading dot and none of / \\ : * ? " < > |.`,
    );
  }
  // Some file systems tell neither case nor accents' spellings apart.
  const key = name.normalize().toLowerCase();
  if (taken.has(key))
    throw invalidJob(`An earlier job has the name ${quote(name)}. Give each its own.`);
  taken.add(key);
  return { name, folder, fields };
}

export async function packJob({ folder, fields }: JobLine): Promise<PackedJob> {
  const { data, join = [], ...rest } = fields;
  if (typeof data !== "string") throw invalidJob('A job needs "data", the path of its table.');
  const locate = (path: string): string =>
    !existsSync(resolve(folder, path)) && existsSync(path) ? resolve(path) : resolve(folder, path);
  const candidates = namesFile(rest.candidates)
    ? await readCandidateFile(locate(rest.candidates), rest.candidates)
    : rest.candidates;
  const [reading, options] = splitReadOptions({ ...rest, candidates });
  const settings = readSettings(options);
  const files = [{ path: data }, ...distinct(text)(join, "join").map(parseJoin)].map((file) => ({
    ...file,
    bytes: accessing("read", file.path, () => readFileSync(locate(file.path))),
  }));
  return { settings, reading, files };
}

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** It changes when anything does that could change the model. */
export function fingerprintOf({ settings, reading, files }: PackedJob): string {
  const sorted = (options: object): unknown =>
    Object.entries(options).sort(([a], [b]) => (a < b ? -1 : 1));
  return hashOf(
    JSON.stringify([
      version,
      sorted(settings),
      sorted(reading),
      files.map(({ name, bytes }) => [name, hashOf(bytes)]),
    ]),
  );
}
