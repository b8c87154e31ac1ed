// Which screen is shown. The address says so, which gives bookmarks, reloads and Back.

import { useLayoutEffect, useState } from "preact/hooks";
import { type Store, set } from "../state/store";

/** index.html links to it. */
const OPERATOR = "#operator";

/** The state is kept in step with it, since jobs are planned from the state alone. */
export function useIsOperating(store: Store): boolean {
  const [hash, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const isOperating = hash === OPERATOR;
  useLayoutEffect(() => {
    if (Boolean(store.state.isOperating) !== isOperating) store.update(set({ isOperating }));
  });
  return isOperating;
}
