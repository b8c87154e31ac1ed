import type { OutgoingHttpHeaders } from "node:http";

/** A request that is turned away for its form or for want of room, and not for its data. */
export class Refusal extends Error {
  readonly status: number;
  readonly code: string;
  readonly headers?: OutgoingHttpHeaders;

  constructor(status: number, code: string, message: string, headers?: OutgoingHttpHeaders) {
    super(message);
    this.status = status;
    this.code = code;
    this.headers = headers;
  }
}
