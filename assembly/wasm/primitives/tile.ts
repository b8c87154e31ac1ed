import { addProduct, bytes } from "./heap";

export function addTile(
  target: i32,
  targetStride: i32,
  left: i32,
  lineStride: i32,
  depthStride: i32,
  panel: i32,
  depth: i32,
): void {
  const row0 = bytes(target);
  const row1 = row0 + bytes(targetStride);
  const row2 = row1 + bytes(targetStride);
  const row3 = row2 + bytes(targetStride);
  let low0 = v128.load(row0);
  let high0 = v128.load(row0, 16);
  let low1 = v128.load(row1);
  let high1 = v128.load(row1, 16);
  let low2 = v128.load(row2);
  let high2 = v128.load(row2, 16);
  let low3 = v128.load(row3);
  let high3 = v128.load(row3, 16);

  const line = bytes(lineStride);
  const step = bytes(depthStride);
  const end = bytes(panel + 4 * depth);
  let leftAt = bytes(left);
  for (let at = bytes(panel); at < end; at += 32) {
    const low = v128.load(at);
    const high = v128.load(at, 16);
    let factor = v128.load64_splat(leftAt);
    low0 = addProduct(low0, factor, low);
    high0 = addProduct(high0, factor, high);
    factor = v128.load64_splat(leftAt + line);
    low1 = addProduct(low1, factor, low);
    high1 = addProduct(high1, factor, high);
    factor = v128.load64_splat(leftAt + 2 * line);
    low2 = addProduct(low2, factor, low);
    high2 = addProduct(high2, factor, high);
    factor = v128.load64_splat(leftAt + 3 * line);
    low3 = addProduct(low3, factor, low);
    high3 = addProduct(high3, factor, high);
    leftAt += step;
  }

  v128.store(row0, low0);
  v128.store(row0, high0, 16);
  v128.store(row1, low1);
  v128.store(row1, high1, 16);
  v128.store(row2, low2);
  v128.store(row2, high2, 16);
  v128.store(row3, low3);
  v128.store(row3, high3, 16);
}

export function addTileRow(target: i32, left: i32, panel: i32, depth: i32): void {
  const row = bytes(target);
  let low = v128.load(row);
  let high = v128.load(row, 16);
  const end = bytes(panel + 4 * depth);
  let leftAt = bytes(left);
  for (let at = bytes(panel); at < end; at += 32) {
    const factor = v128.load64_splat(leftAt);
    low = addProduct(low, factor, v128.load(at));
    high = addProduct(high, factor, v128.load(at, 16));
    leftAt += 8;
  }
  v128.store(row, low);
  v128.store(row, high, 16);
}
