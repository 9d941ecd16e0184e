// The live check: asks the server after each change, and fills the elements marked data-live.

import { Unreachable, form, inputs, send } from "./server.js";

const PAUSE_MS = 900;
const shown = new WeakMap();
const visited = new Set();
let isAsking = false;
let isOutdated = false;
let typedIn = null; // the input that has been typed in since it got the focus
let pause;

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

// The years that follow from a date as found. One that has been typed in since the question is left alone.
function fillYears(years, sent) {
  for (const [name, value] of Object.entries(years)) {
    const control = form().elements[name];
    if (!control || control === typedIn || control.value !== sent.get(name) || control.value === value) continue;
    control.value = value;
    if (control === document.activeElement) control.select();
  }
}

// Only one question is ever on its way, so an older answer cannot overtake a newer.
export async function check() {
  isOutdated = true;
  if (isAsking) return;
  isAsking = true;
  try {
    while (isOutdated) {
      isOutdated = false;
      const [asked, pairs] = [form(), inputs()];
      const answer = await send("check", pairs);
      if (asked !== form()) continue;
      for (const element of form().querySelectorAll("[data-live]")) fill(element, answer.slots[element.id] ?? "");
      fillYears(answer.years, new Map(pairs));
      paint();
    }
  } catch (error) {
    if (!(error instanceof Unreachable)) throw error;
    document.dispatchEvent(new CustomEvent("unreachable", { detail: error.message }));
  } finally {
    isAsking = false;
  }
}

function markLines() {
  const row = document.activeElement.closest(".entry, .reproduction")?.id;
  const lines = document.getElementById("lines");
  for (const line of lines.children) line.classList.toggle("is-current", Boolean(row) && line.dataset.row === row);
  const current = [...lines.querySelectorAll(".is-current")].at(-1);
  if (!current) return;
  const [line, box] = [current.getBoundingClientRect(), lines.getBoundingClientRect()];
  lines.scrollTop += Math.max(line.bottom - box.bottom, 0) + Math.min(line.top - box.top, 0);
}

// An input that has not been visited is not painted red.
export function paint() {
  const showsAll = form().classList.contains("shows-all");
  for (const field of form().querySelectorAll(".field")) {
    const isVisited = showsAll || visited.has(field.id);
    field.classList.toggle("is-visited", isVisited);
    const isInvalid = isVisited && Boolean(field.querySelector(".message .is-error"));
    field.querySelector(".form-control, .form-select")?.setAttribute("aria-invalid", isInvalid);
  }
  const message = document.activeElement.closest(".is-visited")?.querySelector(".message").textContent.trim() ?? "";
  const announcer = document.getElementById("announcer");
  if (announcer.textContent !== message) announcer.textContent = message;
  markLines();
}

export function visit(element) {
  const field = element.closest(".field");
  if (field) visited.add(field.id);
  paint();
}

// A message that appears between mouse-down and mouse-up would push the button away from under the pointer.
let isPointerDown = false;
document.addEventListener("pointerdown", () => (isPointerDown = true));
for (const name of ["pointerup", "pointercancel"]) {
  document.addEventListener(name, () => {
    isPointerDown = false;
    setTimeout(paint);
  });
}

document.addEventListener("input", ({ target }) => {
  if (!form().contains(target)) return;
  typedIn = target;
  clearTimeout(pause);
  pause = setTimeout(() => visit(target), PAUSE_MS);
  check();
});

document.addEventListener("focusout", ({ target }) => {
  const field = target.closest(".field");
  if (field && target.isConnected) visited.add(field.id);
  if (target === typedIn && /_(start|end)$/.test(target.name)) check();
  typedIn = null;
});

document.addEventListener("focusin", () => (isPointerDown ? markLines() : paint()));
