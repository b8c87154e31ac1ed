function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || Object.getPrototypeOf(value ?? 0) === Object.prototype;
}

/** Lists and plain objects by their content, where undefined is as good as absent. Files and typed arrays by their identity. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isPlain(a) || !isPlain(b)) return false;
  return (
    Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key])) && a.length === b.length
  );
}
