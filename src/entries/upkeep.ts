export type { ChartPoint } from "../monitor/monitor";
export { type Alarm, type Monitoring, type MonitorOptions, monitor } from "../monitor/monitor";
export type { SelectOptions } from "../select/options";
export type { RowSet } from "../select/select";
export { type Selection, select } from "../select/select";
export { type TransferOptions, transfer } from "../transfer/transfer";
