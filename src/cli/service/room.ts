// The room that large requests take, from their first byte until they are answered.

import { counted } from "../../core/wording";
import type { Limits } from "./limits";
import { Refusal } from "./refusal";

export class Room {
  private readonly limits: Limits;
  private readonly held = new Map<object, number>();
  private bytes = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** Makes a request's room so many bytes, unless it has more already. */
  take(request: object, size: number): void {
    const { bodyBytes, waiting, waitingBytes } = this.limits;
    if (size > bodyBytes) {
      const message = `The body has more than ${counted(bodyBytes, "byte")}, which is the limit. Send it in several requests.`;
      throw new Refusal(413, "too-large", message);
    }
    const own = this.held.get(request);
    const more = Math.max(0, size - (own ?? 0));
    if ((own === undefined && this.held.size >= waiting) || this.bytes + more > waitingBytes) {
      const message = "Too many large requests are waiting. Try again in a moment.";
      throw new Refusal(503, "queue-full", message, { "retry-after": "1" });
    }
    this.held.set(request, (own ?? 0) + more);
    this.bytes += more;
  }

  free(request: object): void {
    this.bytes -= this.held.get(request) ?? 0;
    this.held.delete(request);
  }
}
