// What each address of the service answers.

import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import type { Warning } from "../../core/errors";
import { listed, quote, suggestion } from "../../core/wording";
import type { NodeThreads } from "../../pool/node/threads";
import { answerIfSmall } from "../../requests/small";
import type { Answer, PredictRequest } from "../../requests/types";
import { mindingLostLines, receive } from "./body";
import type { Limits } from "./limits";
import { describeServed, type Served } from "./models";
import { readQuery } from "./query";
import { Refusal } from "./refusal";
import { Room } from "./room";
import { inParameters, warningsHeader } from "./voice";

export interface Reply {
  readonly status: number;
  readonly json: string;
  readonly headers?: OutgoingHttpHeaders;
}

export interface Setting {
  readonly models: ReadonlyMap<string, Served>;
  readonly threads: NodeThreads;
  readonly limits: Limits;
  readonly log: (text: string) => void;
}

export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** Tells a client that asked to send its body. */
  readonly goAhead: () => void;
  /** Runs once the answer has gone, or the client has. */
  readonly onOver: (listener: () => void) => void;
}

function allow({ method = "" }: IncomingMessage, ...methods: string[]): void {
  if (methods.includes(method)) return;
  const message = `This address takes ${methods[0]}, and not ${method}.`;
  throw new Refusal(405, "wrong-method", message, { allow: methods.join(", ") });
}

function decoded(step: string): string {
  try {
    return decodeURIComponent(step).normalize();
  } catch {
    // A name such as fat% may come as it is.
    return step;
  }
}

export class Routes {
  private readonly setting: Setting;
  private readonly room: Room;
  private readonly pages: ReadonlyMap<string, string>;
  private readonly logged = new Set<string>();

  constructor(setting: Setting) {
    this.setting = setting;
    this.room = new Room(setting.limits);
    const models = Array.from(setting.models.values(), describeServed);
    this.pages = new Map([
      ["health", '{"status":"ok"}\n'],
      ["models", `${JSON.stringify({ models })}\n`],
    ]);
  }

  private modelNamed(name: string): Served {
    const served = this.setting.models.get(name);
    if (served) return served;
    const names = [...this.setting.models.keys()];
    const hint = suggestion(name, names) || ` The models are ${listed(names.map(quote))}.`;
    throw new Refusal(404, "unknown-model", `There is no model ${quote(name)}.${hint}`);
  }

  private onPool({ shared }: Served, asked: PredictRequest, exchange: Exchange): Promise<Answer> {
    const { threads, limits } = this.setting;
    this.room.take(exchange.response, asked.body.length);
    const hangUp = new AbortController();
    exchange.onOver(() => hangUp.abort());
    return threads.run("answerShared", [shared, asked, limits], { signal: hangUp.signal });
  }

  /** The first of each kind for each model. Every answer has its own in a header. */
  private logWarnings(name: string, warnings: readonly Warning[]): void {
    for (const warning of warnings) {
      const key = `${warning.code} ${name}`;
      if (this.logged.has(key)) continue;
      this.logged.add(key);
      this.setting.log(`warning: ${name}: ${inParameters(warning)}`.replace(/\p{Cc}/gu, " "));
    }
  }

  private async predict(served: Served, search: string, exchange: Exchange): Promise<Reply> {
    const { request, response, goAhead } = exchange;
    const query = readQuery(served.model, search);
    exchange.onOver(() => this.room.free(response));
    const body = await receive(request, response, this.room, goAhead);
    const claimsJson = /^application\/json/i.test(request.headers["content-type"] ?? "");
    const asked = { ...query, body, claimsJson };
    const { json, warnings } = await mindingLostLines(
      request,
      asked,
      async () =>
        (await answerIfSmall(served.model, asked)) ?? this.onPool(served, asked, exchange),
    );
    if (warnings.length === 0) return { status: 200, json };
    this.logWarnings(served.shared.name, warnings);
    return { status: 200, json, headers: { "cvma-warnings": warningsHeader(warnings) } };
  }

  async reply(exchange: Exchange): Promise<Reply> {
    const { request } = exchange;
    const [, path, search] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "") as string[];
    const steps = path.split("/").filter(Boolean);
    const page = steps.length === 1 && this.pages.get(steps[0]);
    if (page) {
      allow(request, "GET", "HEAD");
      return { status: 200, json: page };
    }
    if (steps.length !== 3 || steps[0] !== "models" || steps[2] !== "predict") {
      const message = "The service has GET /health, GET /models and POST /models/NAME/predict.";
      throw new Refusal(404, "unknown-route", message);
    }
    const served = this.modelNamed(decoded(steps[1]));
    allow(request, "POST");
    return this.predict(served, search, exchange);
  }
}
