// The app's worker: all that could hold the page up, done by the library's own code.

import workerpool from "workerpool";
import { survey } from "../../explore/survey";
import { help } from "../../pool/help";
import { exportModel } from "./exporting";
import { compare, fit } from "./fitting";
import { load, report } from "./models";
import { sort } from "./opening";
import { predict, ranges } from "./predicting";
import { read } from "./reading";
import { recover } from "./recovering";
import { test } from "./testing";
import { monitor, transfer } from "./upkeep";

const APP_METHODS = {
  sort,
  read,
  survey,
  fit,
  compare,
  load,
  recover,
  report,
  exportModel,
  predict,
  ranges,
  test,
  transfer,
  monitor,
};

export type AppMethods = typeof APP_METHODS;

workerpool.worker({ ...APP_METHODS, help });
