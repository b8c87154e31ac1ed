import type { FileFormat } from "../format";

export const INSTRUMENT_FORMATS: readonly FileFormat[] = [];
