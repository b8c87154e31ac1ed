import type { CvmaError } from "../../../core/errors";
import { MOST_COLUMNS } from "../../../dataset/limits";
import { checkLimit, invalidTable } from "../../errors";

export function sparseData(): CvmaError {
  return invalidTable("The file is sparse ARFF. Save it as dense ARFF or as CSV.");
}

export function noData(): CvmaError {
  return invalidTable("The ARFF file has no line @data. Check that it is whole.");
}

export function checkColumns(count: number): void {
  checkLimit(count, MOST_COLUMNS, "The file has", "column", "Keep fewer points.");
}
