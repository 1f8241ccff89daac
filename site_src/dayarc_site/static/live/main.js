// Live mode: shows the page that the address's fragment names. On the home page it waits until a place is chosen.
import "./downloads.js";
import "./offline.js";
import "./share.js";
import { amend, currentState, isLive } from "./address.js";
import { keepPage, keptPage } from "./last-page.js";
import { aimLinks, showWaitingNavigation } from "./navigation.js";
import { completePlace, followAnswer, showKeptPlace, showPlace } from "./place-form.js";
import { showProblem } from "./problem.js";
import { ask } from "./python.js";
import { isRemembered } from "./recents.js";
import { earlierScroll, followScroll, noteScroll, revealAnswer } from "./scrolling.js";
import { endWaiting, plainLabel, showWaiting } from "./waiting.js";
import { askWithZone } from "./zones.js";

const main = document.querySelector("main");
const [navigation, failure] = ["navigation", "failure"].map((id) => document.getElementById(id));
const TICK_MS = 1000;
let newest = 0;
let hasStarted = false;

function drawPage(html, scrollPx) {
  const focusedId = main.contains(document.activeElement) && document.activeElement.id;
  const previousPage = main.querySelector(".page")?.dataset.page;
  const previousPx = scrollY;
  main.innerHTML = html;
  const isSamePage = previousPage === main.querySelector(".page")?.dataset.page;
  const wantedPx = scrollPx ?? (isSamePage ? previousPx : 0);
  // Months out of view get a guessed height for one frame. Any longer, and the page would shift under the pointer.
  main.classList.toggle("first-paint", wantedPx === 0);
  document.dispatchEvent(new Event("dayarc:page"));
  if (focusedId) document.getElementById(focusedId)?.focus();
  else if (previousPage && document.activeElement === document.body) main.focus({ preventScroll: true });
  if (scrollPx !== undefined || (previousPx && !isSamePage)) scrollTo(0, wantedPx);
  requestAnimationFrame(() => setTimeout(() => main.classList.remove("first-paint")));
}

function drawFrame(answer) {
  if (answer.navigation) navigation.innerHTML = answer.navigation;
  if (answer.title) document.title = answer.title;
  aimLinks("footer");
}

// Gives the kept page, if that is what is shown.
function standIn(state) {
  // A font that came after the page would reflow it. If one fails, the fallback serves. Only tools have formulas.
  for (const font of document.fonts) if (!font.family.includes("Math")) font.load().catch(() => {});
  const page = keptPage(state);
  main.dataset.standIn = page?.isDated ? "dated" : page ? "kept" : "provisional";
  showWaiting(state, Boolean(page));
  if (page) showKeptPlace(page.place);
  else if (state.get("lat"))
    showPlace({ label: plainLabel(state), settings: { tz: state.get("tz") } }, !state.get("tz"));
  if (!page) {
    showWaitingNavigation();
    return undefined;
  }
  drawFrame(page);
  drawPage(page.main, earlierScroll());
  followScroll();
  return page;
}

function display(answer, kept) {
  showProblem(answer.error, answer.field);
  failure.hidden = !answer.retry;
  drawFrame(answer);
  // Without Python, what stands in for it is better than nothing.
  if (hasStarted || !answer.retry) {
    delete main.dataset.standIn;
    // First the form, which may fold and so move the page.
    followAnswer(answer);
    if (!kept || kept.main !== answer.main) drawPage(answer.main ?? "", kept ? undefined : earlierScroll());
    // Only "Calculate" writes f.rest into the address.
    if (!kept && earlierScroll() === undefined && currentState().has("f.rest")) revealAnswer(main);
    followScroll();
  }
  document.dispatchEvent(new CustomEvent("dayarc:answer", { detail: answer }));
  main.dataset.state = answer.error || answer.problem || answer.retry ? "error" : "ready";
}

async function render(state) {
  await completePlace(state);
  return askWithZone("render", state);
}

async function show() {
  if (!isLive()) return;
  const mine = ++newest;
  const state = currentState();
  const asked = String(state);
  const answering = render(state).catch(() => ({ retry: true }));
  main.dataset.state = "loading";
  failure.hidden = true;
  const kept = hasStarted ? undefined : standIn(state);
  aimLinks();
  const answer = await answering;
  if (mine !== newest) return;
  if (String(currentState()) !== asked) return show();
  if (String(state) !== asked) amend(state);
  endWaiting();
  display(answer, kept);
  hasStarted ||= !answer.retry;
  // After "Clear the list", the place in view is no longer among the recent ones.
  if (answer.place && isRemembered(answer.place)) keepPage(state, answer);
  tick(mine);
}

// A page may have one part, marked data-tick, that follows the clock.
async function tick(mine) {
  while (main.querySelector("[data-tick]")) {
    await new Promise((resolve) => setTimeout(resolve, TICK_MS - (Date.now() % TICK_MS)));
    if (mine !== newest) return;
    if (document.hidden) continue;
    const answer = await ask("render").catch(() => ({}));
    const fresh = new DOMParser().parseFromString(answer.main ?? "", "text/html").querySelector("[data-tick]");
    if (mine !== newest || !fresh) return;
    main.querySelector("[data-tick]").replaceChildren(...fresh.childNodes);
  }
}

// The fragment holds the state, so a jump within the page must leave it alone.
document.addEventListener("click", (event) => {
  const target = document.getElementById(event.target.closest('a[href^="#"]')?.hash.slice(1));
  if (!target || !isLive()) return;
  event.preventDefault();
  target.scrollIntoView();
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
});

// Reloading also mends the case that a new deployment has replaced the files this page asks for.
failure.querySelector("button").addEventListener("click", () => location.reload());
// Before the form folds.
addEventListener("hashchange", noteScroll, { capture: true });
addEventListener("hashchange", show);
show();
