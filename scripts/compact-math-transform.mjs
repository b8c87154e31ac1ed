// Picks the standard library's log and exp that need no tables, which saves 7 KB in gzip. The
// option shrinkLevel would pick them too, but would also slow the kernels by a fifth.
import { Transform } from "assemblyscript/transform";

export default class CompactMathTransform extends Transform {
  afterParse() {
    this.program.options.shrinkLevelHint = 1;
  }
}
