// Keeps the bar true while a page changes without being loaded again.

const bar = document.querySelector(".bar");
let latest;

// The answer holds the parts of the bar that a change can alter, each with its id.
async function refresh() {
  latest?.abort();
  latest = new AbortController();
  const answer = document.createElement("template");
  try {
    const response = await fetch(bar.dataset.status, {signal: latest.signal, redirect: "error"});
    if (response.ok) answer.innerHTML = await response.text();
  } catch {
    return; // A newer request is on its way, or the next write will say that the server is gone.
  }
  for (const part of [...answer.content.children]) {
    const shown = document.getElementById(part.id);
    if (shown.isEqualNode(part)) continue;
    const hadFocus = shown.contains(document.activeElement);
    shown.replaceWith(part);
    if (hadFocus) part.querySelector("a").focus();
  }
}

if (bar?.dataset.status) document.addEventListener("scheme-changed", refresh);

document.addEventListener("panel-opened", () => {
  document.getElementById("bar-help").href = document.querySelector("[data-help]").dataset.help;
});
