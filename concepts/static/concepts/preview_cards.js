// Only the browser knows the fragment, so the server cannot redirect to the concept's page.

addEventListener("load", () => {
  const card = document.querySelector(":target") ?? document.querySelector(".unnamed");
  const link = card.querySelector("h1 a");
  if (link) location.replace(link.href);
});
