import workerpool from "workerpool";
import { METHODS } from "./methods";

workerpool.worker(METHODS);
