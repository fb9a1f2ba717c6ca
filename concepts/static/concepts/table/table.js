// The table's page: it starts the parts, and sees that no link leaves typing behind.

import "./clipboard.js";
import "./filters.js";
import "./keys.js";
import "./ticking.js";
import {restoreCursor} from "./cursor.js";
import {hasKeyboard, mayLeave, show} from "./drawing.js";
import {isEditing} from "./editor.js";
import {allSaved, hasDrafts, isSaving} from "./saving.js";

restoreCursor({focus: hasKeyboard() && document.activeElement === document.body});

document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const isView = "view" in link.dataset;
  if (!isView && (link.target || !isSaving())) return;
  event.preventDefault();
  // A save can change where the link leads: to a new URI, or to an earlier start of the next page.
  await allSaved();
  if (isView) show(link.href);
  else if (await mayLeave()) location.assign(link.href);
});

addEventListener("beforeunload", (event) => {
  if (isEditing() || isSaving() || hasDrafts()) event.preventDefault();
});
