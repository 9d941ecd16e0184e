// Saving, by hand and automatically, and its visible state.

import { fill, paint } from "./live.js";
import * as recovery from "./recovery.js";
import { catchUp } from "./rows.js";
import { Unreachable, body, form, inTurn, send } from "./server.js";

const [QUIET_MS, LONGEST_MS, RETRY_MS] = [1500, 10_000, 3000];
let changes = 0;
let savedChanges = 0;
let trouble = ""; // offline, signed-out or refused
let timer;
let dueBy = Infinity;
let isLeaving = false;

const isUnsaved = () => changes !== savedChanges;
const autosaves = () => "autosaves" in form().dataset && trouble !== "refused";

function show() {
  form().dataset.progress = trouble || (isUnsaved() ? "unsaved" : "saved");
}

function schedule(delay) {
  clearTimeout(timer);
  dueBy = Math.min(dueBy, Date.now() + LONGEST_MS);
  timer = setTimeout(autosave, Math.min(delay, dueBy - Date.now()));
}

function autosave() {
  dueBy = Infinity;
  if (isUnsaved() && autosaves()) {
    save("autosave");
  } else if (trouble && trouble !== "refused") {
    trouble = ""; // the check brings it back if it lasts
    catchUp().then(show);
  }
}

function unreachable(state) {
  trouble = state;
  show();
  schedule(RETRY_MS);
}

function changed() {
  changes += 1;
  recovery.remember();
  show();
  schedule(QUIET_MS);
}

function accept(answer, action, sentChanges) {
  const hadTrouble = trouble;
  trouble = answer.saved ? "" : "refused";
  for (const [id, html] of Object.entries(answer.slots)) fill(document.getElementById(id), html);
  if (answer.saved) {
    savedChanges = sentChanges;
    form().elements.version.value = answer.version;
    form().setAttribute("action", answer.url);
    form().toggleAttribute("data-autosaves", answer.autosaves);
    history.replaceState(null, "", answer.url);
    for (const next of document.querySelectorAll(".language [name=next]")) next.value = answer.url;
    if (isUnsaved()) recovery.remember();
    else recovery.forget();
  }
  if (action !== "autosave") {
    form().classList.add("shows-all");
    form().elements.shows_all.value = "on";
    if (answer.slots.notice) document.getElementById("notice").focus();
    paint();
  }
  if (hadTrouble) catchUp();
  show();
  if (answer.next) {
    isLeaving = answer.leaves;
    location.assign(answer.next);
  }
}

export function save(action) {
  return inTurn(async () => {
    if (isLeaving || (action === "autosave" && !(isUnsaved() && autosaves()))) return;
    try {
      const sentChanges = changes;
      accept(await send(action), action, sentChanges);
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      unreachable(error.message);
    }
  });
}

document.addEventListener("input", ({ target }) => form().contains(target) && target.name !== "view" && changed());
document.addEventListener("changed", changed);
document.addEventListener("unreachable", ({ detail }) => unreachable(detail));

addEventListener("beforeunload", (event) => {
  if (isUnsaved() && (trouble || !autosaves())) event.preventDefault();
});

// A last try. The browser's own copy stays, since the answer will not be seen.
addEventListener("pagehide", () => {
  if (!isUnsaved() || !autosaves() || trouble) return;
  recovery.remember({ sentAt: Date.now() });
  const request = { method: "POST", headers: { Accept: "application/json" }, body: body("autosave"), keepalive: true };
  fetch(form().getAttribute("action"), request).catch(() => {});
});

// Switching the language loads the page again, so save first. A new record gets its address that way.
document.addEventListener("submit", async (event) => {
  if (!event.target.matches(".language") || !isUnsaved() || !autosaves() || trouble) return;
  event.preventDefault();
  await save("autosave");
  event.target.requestSubmit(event.submitter);
});

// A page that comes back from the browser's cache would hold an outdated version.
addEventListener("pageshow", (event) => event.persisted && location.reload());

show();
