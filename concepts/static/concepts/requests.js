// Asking the admin for JSON. An answer always comes, with `ok` and, if it is not ok, a `message`.

export async function ask(url, parameters, method = "GET") {
  const query = new URLSearchParams(parameters);
  const {token, failed} = document.getElementById("notices").dataset;
  try {
    const response = await (method === "GET"
      ? fetch(`${url}?${query}`)
      : fetch(url, {method, body: query, headers: {"X-CSRFToken": token}}));
    const answer = await response.json();
    return {message: answer.error?.message, ...answer, ok: response.ok};
  } catch {
    return {ok: false, message: failed};
  }
}
