import * as v from "valibot";
import { isDeeperThan } from "../../../core/checks";

/** Far deeper than any record, and far less than would overflow the stack in copying one. */
const DEEPEST = 32;

type Part = v.GenericSchema & {
  entries: Record<string, Part>;
  item: Part;
  wrapped: Part;
  options: Part[];
};

function loosenedPart(part: Part): v.GenericSchema {
  // A pipe has checks that would be lost, as a matrix has.
  switch ("pipe" in part ? "pipe" : part.type) {
    case "strict_object": {
      const fields = Object.entries(part.entries).map(([key, field]) => [key, loosenedPart(field)]);
      const unknownField = v.custom((value) => !isDeeperThan(DEEPEST, value));
      const record = v.objectWithRest(Object.fromEntries(fields), unknownField);
      // Where every field is optional, a list would pass for a record.
      return v.lazy((value) => (Array.isArray(value) ? v.never() : record));
    }
    case "array":
      return v.array(loosenedPart(part.item));
    case "optional":
      return v.optional(loosenedPart(part.wrapped));
    case "nullable":
      return v.nullable(loosenedPart(part.wrapped));
    case "union":
      return v.union(part.options.map(loosenedPart));
    case "picklist":
      return v.string();
    default:
      return part;
  }
}

/**
 * The schema as that of an open record. At any depth, an object may have further fields, and a
 * choice among names may be another name. The fields that it knows must still be of their types.
 */
export function loosened<Value>(schema: v.GenericSchema): v.GenericSchema<Value> {
  return loosenedPart(schema as Part) as v.GenericSchema<Value>;
}
