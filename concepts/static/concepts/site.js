// What the public pages gain from a script. They work without it.

document.documentElement.classList.add("scripted");

async function items(element) {
  element.setAttribute("aria-busy", true);
  const response = await fetch(element.dataset.branch).catch(() => null);
  element.removeAttribute("aria-busy");
  return response?.ok ? response.text() : null;
}

async function toggle(button) {
  const item = button.parentElement;
  if (!item.querySelector("ul")) {
    const html = await items(button);
    if (html === null) return location.assign(item.querySelector("a").href);
    item.insertAdjacentHTML("beforeend", `<ul>${html}</ul>`);
  }
  button.setAttribute("aria-expanded", button.getAttribute("aria-expanded") === "false");
}

async function showMore(link) {
  const html = await items(link);
  if (html === null) return location.assign(link.href);
  const item = link.parentElement;
  item.insertAdjacentHTML("afterend", html);
  item.nextElementSibling?.querySelector("a").focus();
  item.remove();
}

document.querySelector(".tree")?.addEventListener("click", (event) => {
  const control = event.target.closest("[data-branch]");
  if (!control) return;
  event.preventDefault();
  if (!control.hasAttribute("aria-busy")) (control.matches(".toggle") ? toggle : showMore)(control);
});

const side = document.querySelector(".side");
const current = side?.querySelector("[aria-current]");
if (current) side.scrollTop = current.getBoundingClientRect().top - side.getBoundingClientRect().top - side.clientHeight / 2;

const diagram = document.querySelector(".diagram");
// From right to left, scrolling counts down from zero.
if (diagram) diagram.scrollLeft = (diagram.scrollWidth - diagram.clientWidth) / (document.dir === "rtl" ? -2 : 2);

for (const button of document.querySelectorAll("[data-copied]")) {
  const action = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    const text = button.previousElementSibling;
    getSelection().selectAllChildren(text);
    // The clipboard API is only there on HTTPS and on this machine.
    await (navigator.clipboard?.writeText(text.textContent) ?? document.execCommand("copy"));
    button.textContent = button.dataset.copied;
    setTimeout(() => { button.textContent = action; }, 2000);
  });
}
