/** The rows that share each key. One with no key is in none. */
export function rowsByKey(keys: ArrayLike<unknown>): number[][] {
  const sets = new Map<unknown, number[]>();
  for (let row = 0; row < keys.length; row++) {
    if (keys[row] === undefined) continue;
    const rows = sets.get(keys[row]) ?? [];
    rows.push(row);
    sets.set(keys[row], rows);
  }
  return [...sets.values()];
}
