// What the page still needs from the server that it came from: its worker, and the example.

import { CvmaError } from "../../core/errors";
import { messageOf } from "../../core/remedies";
import type { Picked } from "../inputs/source";
import type { Failure } from "../state/jobs";

export function serverGone(): Failure {
  const isLocal = ["127.0.0.1", "localhost"].includes(location.hostname);
  const remedy = isLocal ? `Start it again, on port ${location.port}` : "Check the connection";
  return {
    message: `The server that this page came from, ${location.host}, is gone. ${remedy}, and try again. Do not reload: what you entered is still here.`,
  };
}

async function fetched(url: string, method = "GET"): Promise<Response | undefined> {
  const response = await fetch(url, { method, cache: "no-store" }).catch(() => undefined);
  return response?.ok ? response : undefined;
}

/** A worker may have failed for want of its server, so the server is asked. */
export async function failureOf(error: unknown, script: string): Promise<Failure> {
  const { code, message, choices } = error as CvmaError;
  if (error instanceof CvmaError && code !== "worker-unloadable")
    return { code, choices, ...messageOf(error) };
  return (await fetched(script, "HEAD")) ? { message } : serverGone();
}

/** None if the server is gone. */
export async function exampleFile(name: string): Promise<Picked | undefined> {
  const response = await fetched(name);
  const file = response && new File([await response.blob()], `tecator-${name}`);
  return file && { file, name: file.name };
}
