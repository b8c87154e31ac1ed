import type { FileFormat } from "../format";
import { isMat, isNpy, isNpz, isParquet } from "./signatures";

export const ARRAY_FORMATS: readonly FileFormat[] = [
  {
    name: "MATLAB .mat",
    hasParts: true,
    takes: ["variable", "grid", "samples"],
    matches: isMat,
    read: async (bytes, context) => (await import("./mat/index")).readMat(bytes, context),
  },
  {
    name: "NumPy .npy",
    hasParts: true,
    takes: ["samples"],
    matches: isNpy,
    read: async (bytes, context) => (await import("./numpy/index")).readNpy(bytes, context),
  },
  {
    name: "NumPy .npz",
    hasParts: true,
    takes: ["variable", "grid", "samples"],
    matches: isNpz,
    read: async (bytes, context) => (await import("./numpy/index")).readNpz(bytes, context),
  },
  {
    name: "Parquet",
    matches: isParquet,
    read: async (bytes, context) => (await import("./parquet/index")).readParquet(bytes, context),
  },
];
