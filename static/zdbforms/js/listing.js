// The check box that ticks the whole page.

const all = document.getElementById("tick-all");
const boxes = [...document.querySelectorAll("#export input[name=id]")];

all?.form.addEventListener("change", (event) => {
  if (event.target === all) for (const box of boxes) box.checked = all.checked;
  const ticked = boxes.filter((box) => box.checked).length;
  all.checked = ticked === boxes.length;
  all.indeterminate = ticked > 0 && !all.checked;
});
