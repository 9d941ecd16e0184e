// A copy of unsaved input in the browser, for when the tab is closed or the computer stops before it is saved.

import { change } from "./rows.js";
import { form, inputs } from "./server.js";

const prefix = `zdbforms:${form().dataset.user}:`;
const own = prefix + Date.now() + Math.random(); // one copy for each tab
const JUST_NOW_MS = 20_000;
const BOOKKEEPING = /^(csrfmiddlewaretoken|version|view|shows_all)$|_(derived|source|confirmed)$|-source$/;

// Storage can be switched off or full. Saving on the server does not depend on it.
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function remember(more = {}) {
  const copy = {
    ...more,
    time: Date.now(),
    title: document.getElementById("heading").textContent,
    inputs: inputs().filter(([name]) => name !== "csrfmiddlewaretoken"),
  };
  attempt(() => localStorage.setItem(own, JSON.stringify(copy)));
}

export function forget(name = own) {
  attempt(() => localStorage.removeItem(name));
}

const typed = (pairs) => JSON.stringify(pairs.filter(([name, value]) => value && !BOOKKEEPING.test(name)));

function offer(name, copy) {
  const notice = document.getElementById("recovery").content.firstElementChild.cloneNode(true);
  notice.querySelector("strong").textContent = new Map(copy.inputs).get("title-0-title") || copy.title;
  notice.querySelector("time").textContent = new Date(copy.time).toLocaleString(document.documentElement.lang);
  notice.addEventListener("click", async ({ target }) => {
    if (target.localName !== "button") return;
    if (target.value === "restore" && !(await change("refresh", copy.inputs))) return;
    forget(name);
    notice.remove();
    document.getElementById("main").focus();
  });
  form().before(notice);
}

// A reload can overtake the save that its page sent on leaving. Then the copy is simply the newer state.
function wasJustLeft(copy, isSameRecord) {
  const isReload = performance.getEntriesByType("navigation")[0]?.type === "reload";
  return Date.now() - copy.sentAt < JUST_NOW_MS && (isSameRecord || isReload);
}

export function offerCopies(save) {
  const { key, version } = form().elements;
  for (const name of attempt(() => Object.keys(localStorage)) ?? []) {
    const copy = name.startsWith(prefix) && attempt(() => JSON.parse(localStorage[name]));
    if (!copy?.inputs) continue;
    const stored = new Map(copy.inputs);
    const isSameRecord = stored.get("key") === key.value;
    if (!isSameRecord && !(stored.get("version") === "0" && version.value === "0")) continue;
    if (typed(copy.inputs) === typed(inputs())) {
      forget(name);
    } else if (wasJustLeft(copy, isSameRecord)) {
      change("refresh", copy.inputs).then((isRestored) => isRestored && forget(name));
      save("autosave");
    } else {
      offer(name, copy);
    }
  }
}
