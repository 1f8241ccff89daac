// Back, forward and reload return to where the page was scrolled. The browser would try before the page is there.
import { isLive } from "./address.js";
import { keep, kept } from "./storage.js";

const MOST_KEPT = 100;
// By the id that each entry of the history carries in its state.
const positions = new Map(Object.entries(kept("scroll positions", "sessionStorage") ?? {}));
let shownId;

// Call it before the page gives way to another.
export function noteScroll() {
  if (shownId) positions.set(shownId, scrollY);
  shownId = undefined;
}

// Where the address's page was left, if it has been shown before.
export const earlierScroll = () => positions.get(history.state?.id);

// Call it once the address's page is shown.
export function followScroll() {
  history.scrollRestoration = "manual";
  if (!history.state?.id) history.replaceState({ ...history.state, id: `${Date.now()} ${Math.random()}` }, "");
  shownId = history.state.id;
}

// A tool's form can fill several screens of a phone, and some stand below their answer.
export function revealAnswer(main) {
  main.querySelector(".problem, .facts, figure, table")?.scrollIntoView({ block: "nearest" });
}

addEventListener("pagehide", () => {
  if (!isLive()) return;
  if (shownId) positions.set(shownId, scrollY);
  keep("scroll positions", Object.fromEntries([...positions].slice(-MOST_KEPT)), "sessionStorage");
});
