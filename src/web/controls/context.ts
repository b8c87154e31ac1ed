import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { State } from "../state/state";
import type { Store } from "../state/store";

export interface App {
  readonly state: State;
  readonly update: Store["update"];
  readonly store: Store;
}

export const AppContext = createContext<App | undefined>(undefined);

export function useApp(): App {
  const app = useContext(AppContext);
  if (!app) throw new Error("A view was drawn outside the workbench.");
  return app;
}
