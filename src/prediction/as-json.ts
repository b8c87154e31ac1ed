/** `JSON.stringify` would write a typed array as an object with a key for each place. */
function withLists(value: unknown): unknown {
  if (value instanceof Float64Array) return Array.from(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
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
