// Refuses what is too large before it is sent, and takes the steps of a long import.

function watchUpload(form) {
  form.addEventListener("input", ({ target }) => {
    const size = target.files ? (target.files[0]?.size ?? 0) : target.value.length;
    target.setCustomValidity(size > Number(target.dataset.limit) ? target.dataset.refusal : "");
  });
  const status = form.querySelector("[data-busy]");
  form.addEventListener("submit", () => (status.textContent = status.dataset.busy));
  addEventListener("pageshow", () => (status.textContent = ""));
}

async function takeSteps(form) {
  let left = false;
  form.addEventListener("submit", () => (left = true));
  const body = new FormData(form);
  body.set("action", "step");
  try {
    while (!left) {
      const { done, isUnderWay } = await (await fetch(location.pathname, { method: "POST", body })).json();
      document.getElementById("progress").value = done;
      document.getElementById("done").textContent = done;
      if (!isUnderWay && !left) return location.reload();
    }
  } catch {
    document.getElementById("stopped").hidden = left;
    document.getElementById("continue").classList.remove("no-js-only");
  }
}

const { upload, steps } = document.forms;
if (upload) watchUpload(upload);
if (steps) takeSteps(steps);
