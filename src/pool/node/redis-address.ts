// The URL of Redis: what is refused, and what of it may be printed.

import { isIP } from "node:net";
import type { ConnectionOptions } from "node:tls";
import type { RedisOptions } from "ioredis";
import { CvmaError } from "../../core/errors";
import { type Message, option, phrase, say } from "../../core/remedies";

function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

/** With the environment's password, if it has none of its own. */
export function parseAddress(given: string): URL {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  // An @ that is not before the host means that a part of the password would be taken for one.
  const isValid =
    url &&
    /^rediss?:$/.test(url.protocol) &&
    url.hostname &&
    !`${url.pathname}${url.search}${url.hash}`.includes("@");
  if (!isValid) {
    throw new CvmaError(
      "invalid-option",
      say`${option("redis")} takes a URL such as redis://:PASSWORD@127.0.0.1:6379, with any sign in the password percent-encoded.`,
    );
  }
  if (![url.username, url.password].every(isDecodable)) {
    throw new CvmaError(
      "invalid-option",
      say`The user or password in ${option("redis")} is not percent-encoded UTF-8. Write % as %25 and ñ as %C3%B1, or put the password as it is in CVMA_REDIS_PASSWORD.`,
    );
  }
  url.password ||= encodeURIComponent(process.env.CVMA_REDIS_PASSWORD ?? "");
  return url;
}

export function placeOf(url: URL): string {
  return `${url.hostname}:${url.port || 6379}`;
}

/** Each spelling of the password. */
export function secretsOf(url: URL): string[] {
  const inQuery = url.searchParams.get("password") ?? "";
  return [url.password, decodeURIComponent(url.password), inQuery].filter(Boolean);
}

/** Node sends no server name unless it is given one, and TLS allows no IP address as one. */
export function tlsOf({ protocol, hostname }: URL): ConnectionOptions | undefined {
  if (protocol !== "rediss:") return undefined;
  const host = hostname.replace(/^\[|[\].]$/g, "");
  return isIP(host) ? {} : { servername: host };
}

/** The command for a worker on the same queue. `options` are what the client made of the URL. */
export function workerCommandOf(url: URL, { username, password, db }: RedisOptions): Message {
  // A user with no password is never sent, and may well be a password in the wrong place.
  const user = username && password ? `${encodeURIComponent(username)}@` : "";
  const address = `${url.protocol}//${user}${placeOf(url)}${db ? `/${db}` : ""}`;
  return say`${password ? "CVMA_REDIS_PASSWORD=PASSWORD " : ""}${phrase("worker")} ${option("redis", address)}`;
}
