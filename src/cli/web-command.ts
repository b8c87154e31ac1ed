import { readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { number } from "./flags";
import { listen } from "./listen";
import { print } from "./output";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".csv": "text/csv",
  ".txt": "text/plain",
};
const HEADERS = {
  "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
  "x-content-type-options": "nosniff",
  "cache-control": "no-cache",
};

/** A browser keeps the app's work for one address, so each run must have the same. */
const USUAL_PORT = 2862;

const EXAMPLES = `
Example:
  cvma web --port 8080`;

/** A request only ever picks from these, so no path that it names reaches the disk. */
function appFiles(): Map<string, Buffer> {
  const folder = fileURLToPath(new URL("web", import.meta.url));
  return new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
}

function answer(
  files: Map<string, Buffer>,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const [asked] = (request.url ?? "").split("?");
  const path = asked === "/" ? "/index.html" : asked;
  const content = files.get(path);
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.writeHead(405, { allow: "GET, HEAD" }).end();
  } else if (content) {
    response
      .writeHead(200, { ...HEADERS, "content-type": `${TYPES[extname(path)]}; charset=utf-8` })
      .end(content);
  } else {
    response.writeHead(404).end("Not found");
  }
}

async function run({ port }: { port?: number }): Promise<void> {
  const { createServer } = await import("node:http");
  const files = appFiles();
  const server = createServer((request, response) => answer(files, request, response));
  const url = await listen(server, port ?? USUAL_PORT).catch((error) => {
    if (port !== undefined) throw error;
    process.stderr.write(
      `Port ${USUAL_PORT} is not free. Work that was kept at that address is not offered at this one.\n`,
    );
    return listen(server, 0);
  });
  print(`${url}/`);
  process.stderr.write("Open that address in a browser. Ctrl-C stops the server.\n");
}

export function addWebCommand(program: Command): void {
  program
    .command("web")
    .description("serve the browser app, to this machine only")
    .option("--port <n>", `(default: ${USUAL_PORT}, or else any that is free)`, number)
    .addHelpText("after", EXAMPLES)
    .action(run);
}
