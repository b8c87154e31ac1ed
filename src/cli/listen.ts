import type { AddressInfo, Server } from "node:net";
import { integer, satisfying } from "../core/checks";
import { CvmaError } from "../core/errors";
import { quote } from "../core/wording";

/** To Node, an empty host is every address, and an unset variable must not open a server to all. */
const address = satisfying("an address, such as 0.0.0.0", (value) => value !== "");

function refusal({ code, syscall }: NodeJS.ErrnoException, port: number, host: string): CvmaError {
  if (syscall === "getaddrinfo" || code === "EADDRNOTAVAIL" || code === "EAFNOSUPPORT") {
    const message = `${quote(host)} is no address of this machine. Give another, or leave --host out.`;
    return new CvmaError("invalid-option", message);
  }
  const reason = code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`;
  return new CvmaError(
    "invalid-option",
    `Port ${port} ${reason}. Give another, or leave --port out.`,
  );
}

/** Resolves to the server's URL, with no slash at its end. */
export async function listen(server: Server, port: number, host = "127.0.0.1"): Promise<string> {
  integer(0, 65_535)(port, "port");
  address(host, "host");
  await new Promise<void>((resolve, reject) => {
    server.on("error", (error) => reject(refusal(error, port, host)));
    server.listen(port, host, resolve);
  });
  const bound = server.address() as AddressInfo;
  return `http://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`;
}
