// A web page can point a name of its own at this machine, and then read what a server on loopback
// answers. Its requests still carry that name.

import { listed, quote } from "../../core/wording";
import { Refusal } from "./refusal";

const LOOPBACK = /^(127\.|\[::1\]|\[::ffff:7f[\da-f]{2}:)/;

export function isLoopback(url: string): boolean {
  return LOOPBACK.test(new URL(url).hostname);
}

/** The check of the Host header for a server at this URL. Off loopback, its names cannot be known. */
export function hostCheck(url: string): (host?: string) => void {
  if (!isLoopback(url)) return () => {};
  const { hostname, port } = new URL(url);
  const hosts = [...new Set([hostname, "localhost", "127.0.0.1", "[::1]"])].map(
    (name) => `${name}:${port || 80}`,
  );
  return (host = "") => {
    const given = host.toLowerCase();
    if (hosts.includes(given) || hosts.includes(`${given}:80`)) return;
    const message = `The Host header is ${quote(host)}, but this service answers only to ${listed(hosts)}.`;
    throw new Refusal(403, "wrong-host", message);
  };
}
