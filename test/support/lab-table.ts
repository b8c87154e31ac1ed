// A small made-up table with all that a lab's may have: batches, repeats, classes and limits.

/** The header comes first. */
export function labRows(count = 40) {
  const noise = (row, k) => (Math.sin(12.9898 * row + 78.233 * k) * 43758.5453) % 1;
  const grid = Array.from({ length: 12 }, (_, k) => 900 + 10 * k);
  const rows = Array.from({ length: count }, (_, place) => {
    const row = place + 1;
    const [fat, water, day] = [12 + 10 * noise(row, 1), 50 + 9 * noise(row, 2), 1 + (row % 5)];
    const curve = grid.map(
      (_, k) =>
        2 +
        (fat * Math.sin(k / 2) + water * Math.cos(k / 3) + day * Math.sin(k)) / 90 +
        noise(row, k + 9) / 200,
    );
    const ashes = [3, 4].map((k) => fat / 4 + noise(row, k) / 20);
    const values = [fat, water, ...ashes].map((value) => value.toFixed(2));
    const salt = fat < 6 ? "<0.6" : (fat / 10).toFixed(2);
    return [
      `S${row}`,
      ...values,
      salt,
      day,
      fat > 12 ? "rich" : "lean",
      ...curve.map((y) => y.toFixed(4)),
    ];
  });
  return [
    ["id", "fat", "water", "ash_a", "ash_b", "salt", "day", "kind", ...grid.map(String)],
    ...rows,
  ];
}
