// The ids of one file among several.

import type { Column } from "../../dataset/data";
import { stemOf } from "../samples/file-name";
import type { Samples } from "../samples/types";
import type { NamedSource } from "./types";

/** Each file's id goes under the stack's header. */
export function withId(samples: Samples, given: readonly string[], id: readonly string[]): Samples {
  if (given.length !== id.length) return samples;
  const headerOf = (name: string): string =>
    given.includes(name) ? id[given.indexOf(name)] : name;
  return {
    ...samples,
    columns: new Map([...samples.columns].map(([name, column]) => [headerOf(name), column])),
  };
}

/** Short names that tell the files apart. */
export function labelsOf(files: readonly NamedSource[]): string[] {
  const stems = files.map(({ name }) => stemOf(name));
  return new Set(stems).size === files.length ? stems : files.map(({ name }) => name);
}

/** Every file counts its rows afresh, so the bare counts would pass for repeats of one sample. */
export function withIndexLabelled(samples: Samples, index: string, label: string): Samples {
  const counts: Column = samples.columns.get(index) ?? [];
  const ids = Array.from(counts, (count) => `${label}#${count}`);
  return { ...samples, columns: new Map(samples.columns).set(index, ids) };
}
