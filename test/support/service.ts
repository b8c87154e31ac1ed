// Clients of `cvma serve`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { COMMAND } from "./command";

/** The built command, once it has printed its address. */
export async function startServe(folder, ...words) {
  const child = spawn(process.execPath, [COMMAND, "serve", ...words], { cwd: folder });
  let log = "";
  child.stderr.on("data", (text) => {
    log += text;
  });
  const closed = once(child, "close");
  const [line] = await Promise.race([
    once(child.stdout, "data"),
    closed.then(() => Promise.reject(new Error(log))),
  ]);
  async function stop(signal = "SIGTERM") {
    child.kill(signal);
    const [status, killedBy] = await closed;
    return { status, killedBy, log };
  }
  return { url: String(line).trim(), child, stop };
}

export async function replyTo(outgoing) {
  const [response] = await once(outgoing, "response");
  const text = Buffer.concat(await response.toArray()).toString();
  const { statusCode: status, headers } = response;
  return { status, headers, text, json: text && JSON.parse(text) };
}

/** With the Content-Type that curl sends unless told. */
export function ask(url, body, { method = body === undefined ? "GET" : "POST", headers } = {}) {
  const all = { "content-type": "application/x-www-form-urlencoded", ...headers };
  return replyTo(request(url, { method, headers: all, agent: false }).end(body));
}

/** A request that the service has taken on, and whose body is still to come. */
export async function admitted(url, length) {
  const headers = { expect: "100-continue", "content-length": length };
  const outgoing = request(url, { method: "POST", headers, agent: false });
  outgoing.on("error", () => {}).flushHeaders();
  await once(outgoing, "continue");
  return outgoing;
}

/** A connection that has sent this text. `heard` is all that came back before it closed. */
export async function rawClient(url, text = "") {
  const { hostname, port } = new URL(url);
  const socket = connect(Number(port), hostname).on("error", () => {});
  const pieces = [];
  socket.on("data", (piece) => pieces.push(piece));
  const heard = new Promise((resolve) =>
    socket.on("close", () => resolve(Buffer.concat(pieces).toString())),
  );
  await once(socket, "connect");
  socket.write(text);
  return { socket, heard };
}
