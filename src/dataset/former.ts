// A model of format 1 keeps the reading of cells that it was fitted with. Where `readTable` is given
// no layout, an array that was once read otherwise has that reading as its hidden property `former`.

import type { Layout } from "../options/layout";
import type { Data } from "./data";

/** `arrays` are the columns, or a curve. They are not yet checked. */
function withFormer<Arrays>(arrays: Arrays): Arrays {
  let result = arrays;
  for (const name in arrays) {
    const { former } = Object(arrays[name]);
    if (former) result = { ...result, [name]: former };
  }
  return result;
}

/** The data as they would have been read with a model's layout. */
export function asReadWith({ rules }: Layout, data: Data): Data {
  if (rules) return data;
  const { columns, curves } = data;
  return {
    ...data,
    columns: withFormer(columns),
    curves: Array.isArray(curves) ? curves.map(withFormer) : withFormer(curves),
  };
}
