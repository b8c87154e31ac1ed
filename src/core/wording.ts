// Pieces of messages.

export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function counted(count: number, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few items, and how many more there are. */
export function listed(items: readonly (string | number)[], most = 8): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      current.push(Math.min(replaced, previous[j] + 1, current[j - 1] + 1));
    }
    previous = current;
  }
  return previous[b.length];
}

/** A sentence, with its leading space, that suggests the nearest name. Empty if none is near. */
export function suggestion(name: string, names: readonly string[]): string {
  const typed = name.toLowerCase().slice(0, 100);
  let nearest: string | undefined;
  let least = Math.max(2, typed.length / 2) + 0.5;
  for (const other of names) {
    const distance = editDistance(typed, other.toLowerCase().slice(0, 100));
    if (distance < least && distance < Math.max(typed.length, other.length)) {
      least = distance;
      nearest = other;
    }
  }
  return nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
}

/** A few significant digits, for people. */
export function rounded(value: number | null, digits = 4): string {
  if (value === null) return "n/a";
  const size = Math.abs(value);
  return size >= 10 ** digits - 0.5 && size < 1e15 ? value.toFixed(0) : value.toPrecision(digits);
}

/** A position on a grid. An instrument's may have 16 digits. */
export function shortPosition(value: number): number {
  return Number(value.toPrecision(7));
}

export function describeSpan(grid: ArrayLike<number>): string {
  return `from ${shortPosition(grid[0])} to ${shortPosition(grid[grid.length - 1])}`;
}

export function percent(share: number): string {
  return share < 1 - 1e-12 && share > 0.9995 ? "over 99.9%" : `${(100 * share).toFixed(1)}%`;
}

/** 1, 2, 3, 5 as "1-3, 5". */
export function asRuns(numbers: readonly number[]): string {
  const runs: number[][] = [];
  for (const value of numbers) {
    const run = runs.at(-1);
    if (run?.at(-1) === value - 1) run.push(value);
    else runs.push([value]);
  }
  return runs
    .map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(", ")))
    .join(", ");
}
