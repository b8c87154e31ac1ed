// The subcommands, in the order of the help. Each loads only when it is needed.

import type { Command } from "commander";

type AddCommand = (program: Command) => void;

const LOADERS: Record<string, () => Promise<AddCommand>> = {
  fit: async () => (await import("./fit-command")).addFitCommand,
  predict: async () => (await import("./predict-command")).addPredictCommand,
  evaluate: async () => (await import("./evaluate-command")).addEvaluateCommand,
  validate: async () => (await import("./validate-command")).addValidateCommand,
  report: async () => (await import("./report-command")).addReportCommand,
  explain: async () => (await import("./explain-command")).addExplainCommand,
  transfer: async () => (await import("./transfer-command")).addTransferCommand,
  monitor: async () => (await import("./monitor-command")).addMonitorCommand,
  export: async () => (await import("./export-command")).addExportCommand,
  inspect: async () => (await import("./inspect-command")).addInspectCommand,
  explore: async () => (await import("./explore-command")).addExploreCommand,
  select: async () => (await import("./select-command")).addSelectCommand,
  web: async () => (await import("./web-command")).addWebCommand,
  serve: async () => (await import("./serve-command")).addServeCommand,
  batch: async () => (await import("./batch-command")).addBatchCommand,
  worker: async () => (await import("./worker-command")).addWorkerCommand,
  simulate: async () => (await import("./simulate-command")).addSimulateCommand,
  study: async () => (await import("./study-command")).addStudyCommand,
  bridge: async () => (await import("./bridge-command")).addBridgeCommand,
  "for-r": async () => (await import("./r-command")).addRCommand,
};

/** Adds the one that `word` names. Help and suggestions need them all. */
export async function addCommands(program: Command, word = ""): Promise<void> {
  const loaders = Object.hasOwn(LOADERS, word) ? [LOADERS[word]] : Object.values(LOADERS);
  for (const add of await Promise.all(loaders.map((load) => load()))) add(program);
}
