// The coloured lines behind the text box, whose own letters are transparent.
// The marks come from the server (editor/pane/marks.py). A line that it has not seen yet keeps those it had.

const list = document.getElementById("lines");
const PLAIN_SPANS = ["tag", "control", "expansion", "unread"];
let shown = []; // the marks of each line

const textOf = (marks) => marks.spans.map(([, text]) => text).join("");

export const marksAt = (number) => shown[number];
export const allMarks = () => shown;
export const itemAt = (number) => list.children[number];

// The marks of a line after an edit: what was typed joins the span that it was typed in.
function adapted(marks, text) {
  const old = textOf(marks);
  let [head, tail] = [0, 0];
  const shorter = Math.min(old.length, text.length);
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (head <= (marks.tag?.length ?? Infinity)) return { spans: [["", text]] };

  const move = (offset) => (offset < head ? offset : Math.max(offset, old.length - tail) + text.length - old.length);
  let end = 0;
  const spans = marks.spans.map(([kind, part]) => [kind, text.slice(move(end), move((end += part.length)))]);
  return { ...marks, spans };
}

// The item itself stays: putting another in its place would make the browser restyle all lines.
function fillItem(item, marks) {
  const spans = marks.spans.map(([kind, text]) => {
    const span = Object.assign(document.createElement("span"), { textContent: text });
    if (PLAIN_SPANS.includes(kind)) span.className = `is-${kind}`;
    else if (kind && marks.faulty?.includes(kind)) span.className = "is-faulty";
    return span;
  });
  item.replaceChildren(...spans);
  for (const level of ["error", "warning"]) item.classList.toggle(`has-${level}`, marks.level === level);
  for (const key of ["name", "message"]) {
    if (marks[key]) item.dataset[key] = marks[key];
    else delete item.dataset[key];
  }
}

export function draw(text, known = shown) {
  const byText = Map.groupBy(known, textOf);
  const lines = text.split("\n");
  const found = lines.map((line) => byText.get(line)?.shift());
  const edited = [...byText.values()].flat().filter((marks) => marks.tag);
  const fresh = lines.map((line, number) => {
    const former = edited.find((marks) => line.startsWith(marks.tag));
    return found[number] ?? (former ? adapted(former, line) : { spans: [["", line]] });
  });

  fresh.forEach((marks, number) => {
    if (number >= shown.length) list.append(document.createElement("li"));
    const isSame = marks === shown[number] || JSON.stringify(marks) === JSON.stringify(shown[number]);
    if (!isSame) fillItem(itemAt(number), marks);
  });
  while (list.children.length > fresh.length) list.lastElementChild.remove();
  shown = fresh;
}

// The code of the subfield that this column is in, or whose control character it is in.
export function codeAt(number, column) {
  let end = 0;
  const spans = shown[number].spans.map(([kind, text]) => ({ kind, end: (end += text.length) }));
  return spans.find((span) => span.end >= column && !PLAIN_SPANS.includes(span.kind))?.kind;
}
