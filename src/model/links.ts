import type { Link } from "./types";

interface Scale {
  toLink(response: number): number;
  toResponse(linked: number): number;
}

export const LINKS: Record<Link, Scale> = {
  identity: { toLink: (value) => value, toResponse: (value) => value },
  log: { toLink: Math.log, toResponse: Math.exp },
  sqrt: { toLink: Math.sqrt, toResponse: (value) => Math.max(value, 0) ** 2 },
};
