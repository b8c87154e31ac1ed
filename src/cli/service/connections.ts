// Which connections have a request in hand. Node's own `close` cuts an answer that is still on its
// way, waits for a connection that has sent nothing, and stops timing slow clients.

import type { Server as HttpServer, IncomingMessage, ServerResponse } from "node:http";
import { Server, type Socket } from "node:net";

type Listener = () => void;

export class Connections {
  isClosing = false;
  private readonly server: HttpServer;
  /** For each, what ends each of its open requests. */
  private readonly open = new Map<Socket, Set<Listener>>();

  constructor(server: HttpServer) {
    this.server = server;
    server.on("connection", (socket) => {
      const requests = new Set<Listener>();
      this.open.set(socket, requests);
      socket.on("close", () => {
        this.open.delete(socket);
        // An answer that was queued behind another never hears of this itself.
        for (const end of requests) end();
      });
    });
  }

  /** Returns a way to hear when the answer has gone, or the client has. */
  track({ socket }: IncomingMessage, response: ServerResponse): (listener: Listener) => void {
    const requests = this.open.get(socket) ?? new Set();
    const listeners: Listener[] = [];
    const end = (): void => {
      requests.delete(end);
      for (const listener of listeners.splice(0)) listener();
      if (this.isClosing && requests.size === 0) socket.destroySoon();
    };
    requests.add(end);
    response.on("close", end);
    return (listener) => (requests.has(end) ? listeners.push(listener) : listener());
  }

  /** Takes no more connections, and resolves when each open request has had its answer. */
  close(): Promise<void> {
    this.isClosing = true;
    for (const [socket, requests] of this.open) if (requests.size === 0) socket.destroy();
    return new Promise((resolve) => Server.prototype.close.call(this.server, () => resolve()));
  }
}
