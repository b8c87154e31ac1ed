// The HTTP server of `cvma serve`.

import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { inspect } from "node:util";
import { CvmaError } from "../../core/errors";
import { listen } from "../listen";
import { Connections } from "./connections";
import { hostCheck } from "./hosts";
import { Refusal } from "./refusal";
import { type Exchange, type Reply, Routes, type Setting } from "./routes";
import { errorJson } from "./voice";

export interface Service {
  readonly url: string;
  /** Resolves when the open requests have been answered. */
  close(): Promise<void>;
}

/** Any other error is a fault of ours. Its text may have a path, so only the log gets it. */
function replyTo(error: unknown, log: Setting["log"]): Reply {
  const asJson = (value: object): string => `${JSON.stringify(value)}\n`;
  if (error instanceof Refusal) {
    const { status, code, message, headers } = error;
    return { status, json: asJson({ code, message }), headers };
  }
  if (error instanceof CvmaError && error.code !== "worker-unloadable")
    return { status: error.code === "too-large" ? 413 : 400, json: asJson(errorJson(error)) };
  log(`error: ${inspect(error)}`);
  const message = "The service failed on this request. Its log says why.";
  return { status: 500, json: asJson({ code: "failure", message }) };
}

export async function startService(
  setting: Setting,
  port: number,
  host?: string,
): Promise<Service> {
  const { limits, log } = setting;
  const routes = new Routes(setting);
  const server = createServer({
    headersTimeout: 1000 * limits.headerSeconds,
    requestTimeout: 1000 * limits.transferSeconds,
    connectionsCheckingInterval: 100 * limits.headerSeconds,
  });
  server.maxConnections = limits.connections;
  const connections = new Connections(server);
  const url = await listen(server, port, host);
  const checkHost = hostCheck(url);

  function send(
    reply: Reply,
    { request, response, onOver }: Exchange,
    mayBeSending: boolean,
  ): void {
    const { status, json, headers } = reply;
    if (connections.isClosing) response.setHeader("connection", "close");
    response.writeHead(status, {
      "content-type": "application/json; charset=utf-8",
      "content-length": Buffer.byteLength(json),
      "x-content-type-options": "nosniff",
      ...headers,
    });
    if (mayBeSending && !request.complete) {
      // Many clients read nothing until they have sent all, and would see only a broken connection.
      response.write(json);
      request.on("end", () => response.end()).resume();
    } else {
      response.end(json);
    }
    const late = setTimeout(() => request.socket.destroy(), 1000 * limits.transferSeconds);
    onOver(() => clearTimeout(late));
  }

  async function handle(
    request: IncomingMessage,
    response: ServerResponse,
    isAsking = false,
  ): Promise<void> {
    let mayBeSending = !isAsking;
    function goAhead(): void {
      if (isAsking) response.writeContinue();
      mayBeSending = true;
    }
    const exchange = { request, response, goAhead, onOver: connections.track(request, response) };
    let reply: Reply;
    try {
      checkHost(request.headers.host);
      reply = await routes.reply(exchange);
    } catch (error) {
      if (request.socket.destroyed) return;
      reply = replyTo(error, log);
    }
    send(reply, exchange, mayBeSending);
  }

  server.on("request", handle);
  server.on("checkContinue", (request, response) => handle(request, response, true));
  return { url, close: () => connections.close() };
}
