import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { CvmaError } from "../../src/core/errors";
import { ARRAY_FIXTURES, damage, fixture, readArrays } from "../support/arrays";
import { seeded } from "../support/random";

const RUNS = 100;
const names = readdirSync(ARRAY_FIXTURES).filter((name) => !name.endsWith(".py"));

test.each(names)("damage to %s gives a reading or a CvmaError", async (name) => {
  const { uniform } = seeded(names.indexOf(name) + 1);
  const file = fixture(name);
  for (let run = 0; run < RUNS; run++) {
    await readArrays(damage(file, uniform), { isJoined: run % 4 === 0 }).catch((error) => {
      expect(error, `run ${run}`).toBeInstanceOf(CvmaError);
    });
  }
});
