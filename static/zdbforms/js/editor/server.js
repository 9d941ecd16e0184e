// Sends the form to the server. The browser knows no cataloguing rule: it only shows what comes back.

export const form = () => document.getElementById("editor");
export const inputs = () => [...new FormData(form())];

// Thrown with the state to show: "offline" or "signed-out".
export class Unreachable extends Error {}

const PATIENCE_MS = 30_000;

export function body(action, pairs = inputs()) {
  const data = new URLSearchParams(pairs);
  data.set("csrfmiddlewaretoken", form().elements.csrfmiddlewaretoken.value);
  data.set("action", action);
  return data;
}

export async function send(action, pairs = inputs(), mayRetry = true) {
  let answer;
  try {
    const response = await fetch(form().getAttribute("action"), {
      method: "POST",
      headers: { Accept: "application/json" },
      body: body(action, pairs),
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    answer = await response.json();
  } catch {
    throw new Unreachable("offline");
  }
  if (answer.token && mayRetry) {
    // Signing in again, in any tab, makes the page's CSRF token stale.
    for (const input of document.getElementsByName("csrfmiddlewaretoken")) input.value = answer.token;
    return send(action, pairs, false);
  }
  if (answer.token || answer.signedOut) throw new Unreachable("signed-out");
  return answer;
}

// Buttons and saves run one after the other, so that each starts from the form as the last one left it.
let last = Promise.resolve();

export function inTurn(task) {
  const result = last.then(task);
  last = result.catch(() => {});
  return result;
}
