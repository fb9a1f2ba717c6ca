// What is pasted into the outline, as plain text.

// A list or a block of cells becomes a branch. One line of text is pasted as usual.
export const isBranch = (text) => /[\t\n\r\v\u2028\u2029]/.test(text.trim());

// A list from a web page or an online document has its levels only in the clipboard's HTML.
export function pastedText({clipboardData}) {
  const {body} = new DOMParser().parseFromString(clipboardData.getData("text/html"), "text/html");
  const hasLevels = body.querySelector(":is(ul, ol) :is(ul, ol), li[aria-level='2']") && !body.querySelector("table");
  return hasLevels ? indented(body) : clipboardData.getData("text/plain");
}

function indented(body) {
  const lines = new Map();
  const texts = body.ownerDocument.createTreeWalker(body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const {parentElement, data} = texts.currentNode;
    const block = parentElement.closest("li") ?? parentElement.closest("p, div, h1, h2, h3, h4, h5, h6, body");
    if (!parentElement.closest("style, script")) lines.set(block, (lines.get(block) ?? "") + data);
  }
  return [...lines].map(([block, text]) => "\t".repeat(levelOf(block)) + text.replaceAll(/\s+/g, " ").trim()).join("\n");
}

function levelOf(element) {
  const list = element.parentElement?.closest("ul, ol");
  return list ? Math.min(Number(element.ariaLevel), 20) || levelOf(list) + 1 : 0;
}
