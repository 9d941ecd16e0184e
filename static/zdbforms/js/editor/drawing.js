// Puts the server's HTML in place without disturbing the focus, the caret or the scroll position.

import { form } from "./server.js";

const CONTROL = "input:not([type=hidden]), select, textarea, button, summary";
const shown = new WeakMap();
const usedFolds = new Set();
let drawings = 0;

for (const name of ["focusin", "click"]) {
  document.addEventListener(name, ({ target }) => usedFolds.add(target.closest("details")?.id));
}

// Changes whenever the inputs are replaced. An answer to a request from before that is about other inputs.
export const drawing = () => drawings;

export function fill(element, html) {
  if (shown.get(element) === html) return;
  shown.set(element, html);
  const focused = element.contains(document.activeElement) && document.activeElement;
  element.innerHTML = html;
  if (focused && !focused.isConnected) {
    const same = (other) => other.value === focused.value && other.href === focused.href;
    [...element.querySelectorAll(focused.localName)].find(same)?.focus();
  }
}

export function focusOn(element) {
  document.dispatchEvent(new CustomEvent("reveal", { detail: element }));
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  const first = element.matches(".reproduction") ? "input.form-control" : "input:checked[type=radio]"; // not the carrier
  const inner = element.querySelector(first) ?? element.querySelector(CONTROL);
  (element.matches(CONTROL) ? element : (inner ?? element)).focus();
}

const parsed = (html) => Object.assign(document.createElement("template"), { innerHTML: html }).content;

// `old` itself stays: taking it out would make the browser restyle all its neighbours.
function swap(old, fresh) {
  const active = document.activeElement;
  // A fold that the server had opened for a half-typed line closes again, unless the cataloguer has been in it.
  const open = [...old.querySelectorAll("details[open]")].map((fold) => fold.id).filter((id) => usedFolds.has(id));
  const [pageScrolled, innerScrolled] = [scrollY, old.scrollTop];
  // The server does not draw a row again that is the same as here.
  for (const mark of fresh.querySelectorAll("[data-same]")) mark.replaceWith(document.getElementById(mark.id));
  old.replaceChildren(...fresh.childNodes);
  drawings += 1;

  for (const id of open) document.getElementById(id)?.setAttribute("open", "");
  if (pageScrolled) scrollTo(scrollX, pageScrolled);
  if (innerScrolled) old.scrollTop = innerScrolled;
  const same = active !== document.activeElement && (active.isConnected ? active : document.getElementById(active.id));
  if (same) {
    same.focus({ preventScroll: true });
    if (typeof active.selectionStart === "number") same.setSelectionRange?.(active.selectionStart, active.selectionEnd);
  }
}

// Replaces the inputs by those of a newly drawn form, and returns the element that the server wants focused.
// The record panel stays, with whatever is being typed in it. A help page has no panel, and is replaced whole.
export function redraw(html) {
  const fresh = parsed(html);
  const old = document.getElementById("sheet") ?? form();
  const wanted = fresh.querySelector("[autofocus]");
  wanted?.removeAttribute("autofocus");
  // Only the first page knows what the record was derived from.
  fresh.getElementById("origin")?.replaceWith(old.querySelector("#origin") ?? "");
  swap(old, fresh.getElementById(old.id));
  for (const slot of fresh.querySelectorAll("[data-live]")) fill(document.getElementById(slot.id), slot.innerHTML);
  return wanted && (wanted.isConnected ? wanted : document.getElementById(wanted.id));
}

export function redrawSection(html) {
  const fresh = parsed(html).firstElementChild;
  swap(document.getElementById(fresh.id), fresh);
}

// Gives the inputs new values in place. `values` has a list for each name, as a posted form has.
export function refill(values) {
  for (const [name, texts] of Object.entries(values)) {
    document.getElementsByName(name).forEach((control, position) => {
      const text = texts[position] ?? "";
      if (control.type === "checkbox") control.checked = texts.some(Boolean);
      else if (control.type === "radio") control.checked = texts.includes(control.value);
      else if (control.value !== text) control.value = text;
      if (control.localName === "select" && control.value !== text) control.add(new Option(text, text, true, true));
    });
  }
}
