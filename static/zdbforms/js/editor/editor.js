// The editor's entry: its buttons and keys.

import { paint } from "./live.js";
import { offerCopies } from "./recovery.js";
import { jumpTo, press } from "./rows.js";
import { save } from "./saving.js";
import { form } from "./server.js";

const SAVING = /^(save|overwrite|submit|download|close)\b/;
let position = -1;

document.addEventListener("submit", (event) => {
  if (event.target !== form()) return;
  event.preventDefault();
  const action = event.submitter?.value ?? "save";
  if (SAVING.test(action)) save(action);
  else press(action);
});

function nextFinding(step) {
  const links = document.querySelectorAll("#findings a.jump");
  if (!links.length) return;
  position = (Math.max(position + step, -1) + links.length) % links.length;
  jumpTo(links[position]);
}

// AltGr arrives as Ctrl and Alt together, and types @ and [ on a German keyboard.
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.getModifierState?.("AltGraph")) return;
  if ((event.ctrlKey || event.metaKey) && event.key === "s") save("save");
  else if (event.key === "F8") nextFinding(event.shiftKey ? -1 : 1);
  else if (event.key === "F9") form().querySelector(".preview > .actions button").focus();
  else return;
  event.preventDefault();
});

paint();
offerCopies(save);
