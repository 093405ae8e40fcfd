// Messages across the top of the page. Each has a topic, and replaces the last on that topic.

import { button, byId, element, iconButton, prose } from "./dom.js";
import { dotted, same, written } from "./tree.js";
import { tr } from "./words.js";

const shown = new Map();

export function withdraw(topic) {
  shown.get(topic)?.remove();
  shown.delete(topic);
}

function post(topic, node) {
  withdraw(topic);
  shown.set(topic, node);
  byId("notices").append(node);
}

export function notify(topic, tone, lines) {
  const text = element(
    "div",
    {},
    lines.map((line) => element("p", {}, prose(line))),
  );
  const close = iconButton("cross", tr("Dismiss"), () => withdraw(topic));
  post(topic, element("div", { class: `notice ${tone}`, role: tone === "fail" && "alert" }, text, close));
}

export function showConflicts(draft, form, settled) {
  const rows = draft.conflicts.map((conflict) => {
    const { path, mine, theirs } = conflict;
    const choice = (text, value, other, keepMine) => {
      const choose = () => {
        draft.settle(conflict, keepMine);
        settled();
      };
      return button([`${text}: `, element("b", {}, difference(value, other))], choose);
    };
    const choices = [choice(tr("Keep mine"), mine, theirs, true), choice(tr("Take the file’s"), theirs, mine, false)];
    return element("p", { class: "choices" }, form.nameOf(dotted(path)), choices);
  });
  if (!rows.length) return withdraw("conflict");
  const heading = element(
    "p",
    {},
    element("b", {}, tr("Conflict.")),
    " ",
    tr("The file was changed elsewhere, and so was this form. Choose which to keep."),
  );
  post("conflict", element("div", { class: "notice warn", role: "alert" }, element("div", {}, heading, rows)));
}

// Of two lists, only the items that the other lacks, or else the order.
function difference(value, other) {
  if (!Array.isArray(value) || !Array.isArray(other)) return written(value);
  const lacking = (items, from) => items.filter((item) => !from.some((each) => same(each, item))).map(written);
  const [more, fewer] = [lacking(value, other), lacking(other, value)];
  if (more.length) return tr("with {items}", { items: more.join(", ") });
  if (fewer.length) return tr("without {items}", { items: fewer.join(", ") });
  return tr("in the order {items}", { items: value.map((item) => item?.name ?? written(item)).join(", ") });
}
