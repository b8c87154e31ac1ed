export type WithLists<T> = T extends Float64Array
  ? number[]
  : { [Key in keyof T]: WithLists<T[Key]> };

/** A copy with lists for typed arrays, which `JSON.stringify` would write with a key for each place. */
export function withLists<T>(value: T): WithLists<T>;
export function withLists(value: unknown): unknown {
  if (value instanceof Float64Array || Array.isArray(value)) return Array.from(value, withLists);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withLists(inner)]));
}

function toJSON(this: object): unknown {
  return withLists(this);
}

/** The method is hidden, so the result is still plain data to a loop over its keys or a worker. */
export function stringifiable<Result extends object>(result: Result): Result {
  return Object.defineProperty(result, "toJSON", {
    value: toJSON,
    configurable: true,
    writable: true,
  });
}
