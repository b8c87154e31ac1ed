import workerpool from "workerpool";
import { answerShared } from "../../requests/on-worker";
import { METHODS } from "../methods";
import { fitPacked, runJob } from "./run-job";

const NODE_METHODS = { ...METHODS, runJob, fitPacked, answerShared };

export type NodeMethods = typeof NODE_METHODS;

workerpool.worker(NODE_METHODS);
