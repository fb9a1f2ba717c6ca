// Sending the outline's writes one after another, so that typing never waits for the server.

import {announce} from "../notices.js";
import {ask} from "../requests.js";
import {load, settings, top} from "./nodes.js";
import {draw} from "./rows.js";

let queue = Promise.resolve();
let writesMade = 0;

// Runs `job` after all earlier ones. Until it is done, these rows count as unsaved.
export function inTurn(nodes, job) {
  writesMade++;
  for (const node of nodes) node.writes++;
  draw();
  queue = queue.then(job).catch(reportError).then(() => {
    for (const node of nodes) node.writes--;
    draw();
  });
  return queue;
}

// `fields` is an object, and a list in it is sent as a repeated field.
export async function post(address, fields) {
  const pairs = Object.entries({...fields, typed_in: settings.language}).flatMap(([name, value]) => [value].flat().map((each) => [name, each]));
  const answer = await ask(address, pairs, "POST");
  if (answer.ok) announce(answer, "outline");
  return answer;
}

// Loads all open branches again, once no write is waiting: the server must not be behind the page.
export async function refresh() {
  let seen;
  do {
    seen = writesMade;
    await queue;
    if (seen === writesMade) await load(top, {isWanted: () => seen === writesMade});
    draw();
  } while (seen !== writesMade);
}
