// The text box with the record in PICA3. editor/pane/exchange.py is its counterpart.
//
// The form always sends the text, and beside it the text as the server last gave it. Where the two differ, the server
// applies the difference to the form's record. Its answer changes the form and that second text together, or neither.

import { check, other } from "../live.js";
import { form } from "../server.js";
import { draw } from "./backdrop.js";
import { lineAt, movedOffset, offsetOf, withServerChanges } from "./lines.js";
import { History } from "./undo.js";

export const area = document.getElementById("pica3");
const remarks = document.getElementById("pane-remarks");
const steps = new History();
const hidden = (name) => form().elements[`pica3_${name}`];
let isComposing = false;
let expectedCaret = -1;

// PICA3, PICA Plain or XML with both a record type and a title, or normalized PICA+.
const WHOLE_RECORD = [/^\s*(0500 ?[A-Z]|002@)|tag="002@"|id="002@"|\x1f/m, /^\s*(4000|021A)|"021A"|021A ?\x1f/m];
export const isWholeRecord = (text) => WHOLE_RECORD.every((sign) => sign.test(text));

export const caret = () => lineAt(area.value, area.selectionDirection === "backward" ? area.selectionStart : area.selectionEnd);
const state = () => ({ text: area.value, start: area.selectionStart, end: area.selectionEnd, before: hidden("before").value });
const edited = () => area.dispatchEvent(new Event("input", { bubbles: true }));

export function moveCaret(number, column = Infinity) {
  const offset = offsetOf(area.value.split("\n"), number, column);
  area.setSelectionRange(offset, offset);
}

function setText(text) {
  const [old, direction] = [area.value, area.selectionDirection];
  const [start, end] = [area.selectionStart, area.selectionEnd].map((offset) => movedOffset(old, text, offset));
  area.value = text;
  area.setSelectionRange(start, Math.max(start, end), direction);
  expectedCaret = end;
}

// An edit as if it were typed: it can be undone, is checked and is saved.
export function replace(start, end, text) {
  steps.record(state());
  area.setRangeText(text, start, end, "end");
  edited();
}

// A whole record takes the place of the text. The server then tidies what was pasted, as an import would.
export function paste(raw, start = area.selectionStart, end = area.selectionEnd) {
  const text = raw.replace(/\r\n?/g, "\n");
  hidden("pasted").value = text;
  if (isWholeRecord(text)) replace(0, area.value.length, text);
  else replace(start, end, text);
}

// `sent` is what the request held. Without it the answer is to a button, and replaces the text.
function follow(pane, sent) {
  const wasEdited = Boolean(sent) && sent.get("pica3") !== sent.get("pica3_before");
  const isTypedSince = Boolean(sent) && sent.get("pica3") !== area.value;
  if (isTypedSince && !wasEdited) return true; // the next request carries the changes of both sides
  const text = isTypedSince ? withServerChanges(sent.get("pica3"), pane.text, area.value) : pane.text;
  if (text === null || (isComposing && text !== area.value)) return false;

  if (text !== area.value) {
    if (!wasEdited) steps.record(state(), sent ? `form ${document.activeElement.id}` : "");
    setText(text);
  }
  hidden("before").value = pane.before;
  hidden("memory").value = pane.memory;
  for (const name of ["pasted", "undone"]) {
    if (!sent || hidden(name).value === sent.get(`pica3_${name}`)) hidden(name).value = "";
  }
  if (pane.remarks.length) showRemarks(pane.remarks);
  draw(text, pane.marks);
  return true;
}

function showRemarks(texts) {
  const items = texts.map((text) => Object.assign(document.createElement("li"), { textContent: text }));
  remarks.querySelector("ul").replaceChildren(...items);
  remarks.hidden = false;
}

function step(direction) {
  const restored = steps[direction](state());
  if (!restored) return;
  area.value = restored.text;
  area.setSelectionRange(restored.start, restored.end);
  hidden("undone").value = restored.before;
  edited();
}

area.addEventListener("beforeinput", (event) => {
  const direction = { historyUndo: "undo", historyRedo: "redo" }[event.inputType];
  if (direction) {
    event.preventDefault();
    step(direction);
    return;
  }
  if (area.selectionStart !== expectedCaret && !isComposing) steps.endStep();
  const isKeystroke = /^(insert(Composition)?Text|deleteContent)/.test(event.inputType);
  steps.record(state(), isKeystroke ? event.inputType : "");
});

area.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const key = event.key.toLowerCase();
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  step(key === "z" && !event.shiftKey ? "undo" : "redo");
});

area.addEventListener("input", () => {
  expectedCaret = area.selectionStart;
  draw(area.value);
  requestAnimationFrame(() => (area.scrollTop = 0)); // it has scrolled itself before the backdrop gave it room
});

area.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!/[\r\n\x1f]/.test(text.trim()) && !isWholeRecord(text)) return;
  event.preventDefault();
  paste(text);
});

area.addEventListener("compositionstart", () => (isComposing = true));
area.addEventListener("compositionend", () => {
  isComposing = false;
  check();
});

remarks.querySelector("button").addEventListener("click", () => {
  remarks.hidden = true;
  area.focus();
});

// At each key and each move of the caret, Chromium's autofill reads the text box's whole form. So it gets an empty one.
area.setAttribute("form", "pane-form");
form().addEventListener("formdata", ({ formData }) => formData.set(area.name, area.value));

other.follow = follow;
draw(area.value, JSON.parse(document.getElementById("pane-marks").textContent));
area.setSelectionRange(area.value.length, area.value.length);
area.closest(".pane").classList.add("is-coloured");
