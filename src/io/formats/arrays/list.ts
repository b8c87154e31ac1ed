import type { FileFormat } from "../format";

export const ARRAY_FORMATS: readonly FileFormat[] = [];
