// Proxies on the loopback interface, each in front of a port there.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer as createTlsServer } from "node:tls";
import { listening } from "./redis";

const PACKET_BYTES = 16_000;

function relay(client, port, ...changesToReplies) {
  const server = connect(port, "127.0.0.1");
  pipeline(client, server, () => {});
  pipeline(server, ...changesToReplies, client, () => {});
}

/** All connections share one slow way back, a packet at a time. */
export async function slowProxy(port, bytesPerSecond) {
  const proxy = { fetchedBytes: 0 };
  let link = Promise.resolve();
  async function* slowly(chunks) {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += PACKET_BYTES) {
        const packet = chunk.subarray(start, start + PACKET_BYTES);
        link = link.then(() => sleep((1000 * packet.length) / bytesPerSecond));
        await link;
        proxy.fetchedBytes += packet.length;
        yield packet;
      }
    }
  }
  const server = await listening(createServer((client) => relay(client, port, slowly)));
  return Object.assign(proxy, { port: server.address().port });
}

export async function rewritingProxy(port, pattern, replacement) {
  async function* rewritten(chunks) {
    for await (const chunk of chunks) yield String(chunk).replace(pattern, replacement);
  }
  const server = await listening(createServer((client) => relay(client, port, rewritten)));
  return { port: server.address().port };
}

/** Has a new certificate for localhost, and records the server name that each client sends. */
export async function tlsProxy(port, folder) {
  const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(folder, name));
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=localhost";
  const names = "subjectAltName=DNS:localhost,IP:127.0.0.1";
  const words = [...request.split(" "), "-addext", names, "-keyout", key, "-out", certificate];
  execFileSync("openssl", words, { stdio: "pipe" });
  const serverNames = new Set();
  const credentials = { key: readFileSync(key), cert: readFileSync(certificate) };
  const server = createTlsServer(credentials, (client) => {
    serverNames.add(client.servername);
    relay(client, port);
  });
  await listening(server);
  return { port: server.address().port, certificate, serverNames };
}

/** The first connection that asks for something of this pattern is never answered, nor closed. */
export async function deafProxy(port, pattern) {
  const proxy = { hasDropped: false };
  async function* untilDeaf(chunks) {
    let isDeaf = false;
    for await (const chunk of chunks) {
      isDeaf ||= !proxy.hasDropped && pattern.test(chunk.toString("latin1"));
      proxy.hasDropped ||= isDeaf;
      if (!isDeaf) yield chunk;
    }
  }
  const server = await listening(
    createServer((client) => {
      const behind = connect(port, "127.0.0.1");
      pipeline(client, untilDeaf, behind, client, () => {});
    }),
  );
  return Object.assign(proxy, { port: server.address().port });
}
