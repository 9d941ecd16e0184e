// Buttons that change the form. The server draws the new form, and it takes the place of the old one.

import { check, paint, visit } from "./live.js";
import { Unreachable, form, inTurn, inputs, send } from "./server.js";

const CONTROL = "input:not([type=hidden]), select, button, summary";
let edits = 0;
let isChanging = false;
let isBehind = false; // the kind was changed while the server was away
let typedAhead = "";

export function focusOn(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  const inner = element.querySelector("input:checked[type=radio]") ?? element.querySelector(CONTROL);
  (element.matches(CONTROL) ? element : (inner ?? element)).focus();
}

function replaceForm(html, pressed) {
  const [old, active] = [form(), document.activeElement];
  const open = [...old.querySelectorAll("details[open]")].map((fold) => fold.id);
  const [scrolled, linesScrolled] = [scrollY, document.getElementById("lines").scrollTop];
  const template = Object.assign(document.createElement("template"), { innerHTML: html });
  const wanted = template.content.querySelector("[autofocus]");
  wanted?.removeAttribute("autofocus");
  // Only the first page knows what the record was derived from.
  template.content.getElementById("origin")?.replaceWith(old.querySelector("#origin") ?? "");
  old.replaceWith(template.content);
  for (const id of open) document.getElementById(id)?.setAttribute("open", "");
  scrollTo(scrollX, scrolled);
  document.getElementById("lines").scrollTop = linesScrolled;

  const same = active.id && document.getElementById(active.id);
  if (wanted && (active === pressed || !same)) {
    focusOn(wanted);
    if (typedAhead && document.activeElement.type === "text") document.execCommand("insertText", false, typedAhead);
  } else if (same) {
    same.focus({ preventScroll: true });
    if (typeof active.selectionStart === "number") same.setSelectionRange(active.selectionStart, active.selectionEnd);
  }
  paint();
}

// `restored` takes the place of the form's own inputs.
export function change(action, restored) {
  const pressed = document.activeElement;
  isChanging = true;
  form().ariaBusy = true;
  return inTurn(async () => {
    try {
      let before, answer;
      do {
        // Whatever is typed while the server draws would be missing from its form, so ask again.
        before = edits;
        answer = await send(action, restored ?? inputs());
      } while (before !== edits && !restored);
      replaceForm(answer.form, pressed);
      isBehind = false;
      document.dispatchEvent(new Event("changed"));
      return true;
    } catch (error) {
      if (!(error instanceof Unreachable)) throw error;
      isBehind ||= action === "refresh" && !restored;
      document.dispatchEvent(new CustomEvent("unreachable", { detail: error.message }));
      return false;
    } finally {
      [isChanging, typedAhead] = [false, ""];
      form().ariaBusy = false;
    }
  });
}

// A button names its row by number, so a second click must wait until the rows are numbered anew.
export function press(action) {
  if (!isChanging) change(action);
}

export const catchUp = () => (isBehind ? change("refresh") : check());

export function jumpTo(link) {
  const target = document.getElementById(link.hash.slice(1));
  if (!target) return;
  focusOn(target);
  visit(target);
  target.scrollIntoView({ block: "center" });
}

document.addEventListener("input", ({ target }) => {
  if (!form().contains(target)) return;
  edits += 1;
  if ("applies" in target.dataset) change("refresh");
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.dataset.enter) return;
  event.preventDefault();
  press(event.target.dataset.enter);
});

// What is typed straight after pressing a button is meant for the input that is about to appear.
document.addEventListener("keydown", (event) => {
  const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
  if (!isChanging || event.target.localName !== "button" || isShortcut) return;
  if (event.key === "Backspace") typedAhead = typedAhead.slice(0, -1);
  else if ([...event.key].length === 1) typedAhead += event.key;
  else return;
  event.preventDefault();
});

document.addEventListener("click", (event) => {
  // By the second half of a double click, the next row's button may have slid under the pointer.
  if (event.detail > 1 && event.target.closest("button[name=action]")) event.preventDefault();
  const link = event.target.closest("a.jump");
  if (!link) return;
  event.preventDefault();
  jumpTo(link);
});
