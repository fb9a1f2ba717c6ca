// Shows the address that a new scheme will get, while its title is typed.

import {ask} from "../requests.js";

const form = document.getElementById("new-scheme");
let latest = 0;

form.addEventListener("input", async () => {
  const mine = ++latest;
  const typed = ["title", "slug", "given_uri"].map((name) => [name, form.elements[name].value]);
  const answer = await ask(form.dataset.address, typed);
  if (answer.ok && mine === latest) document.getElementById("address").textContent = answer.address;
});
