// One row of the form: a label, the control that edits one value, and room for its fault.

import { button, element } from "./dom.js";
import { PAUSE } from "./draft.js";
import { dotted } from "./tree.js";
import { tr } from "./words.js";

// A plain number before its unit: no fraction, grouping or power of ten.
const NUMBER = /^(-?\d+)(?:([.,])(\d+))?(?![eE][-+]?\d)(?= *(?:$|\/?[a-wyzA-Z°%µ"]))/;

export function labelOf({ label, symbol }) {
  if (!symbol) return label.split(/(?<=[_.])/).map((piece) => [piece, element("wbr")]); // a key breaks between words
  const [letter, below] = symbol;
  return [
    `${label} `,
    element("span", { class: "symbol" }, element("i", {}, letter), below && element("sub", {}, below)),
  ];
}

// `extras` are buttons that stand after the control.
export function row(form, field, path, ...extras) {
  const name = dotted(path);
  const control = controlOf(form, field, path);
  const id = form.newId();
  Object.assign(control, { id, name });
  control.setAttribute("aria-describedby", `${id}-said hint`);
  if (field.needed && !field.alternative) control.setAttribute("aria-required", "true");
  const auto = field.auto && autoButton(control);
  const node = element(
    "div",
    { class: `row ${field.form}` },
    element("label", { for: id }, labelOf(field)),
    element("div", { class: "control" }, element("div", { class: "box" }, control, auto), extras),
    element("span", { class: "chosen" }),
    element("p", { class: "said", id: `${id}-said` }),
  );
  form.register(path, { node, control, field });
  return node;
}

export function controlOf(form, field, path) {
  const typed = form.draft.get(path) ?? "";
  const empty = typeof path.at(-1) === "number" ? "" : undefined; // an item keeps its place in its list
  const set = (text, typing) => {
    form.edit(path, text.trim() || empty, { typing });
    if (field.key === "kind" && field.form === "choice") form.render(); // other fields apply now
  };
  if (field.form === "flag" || field.form === "choice") return select(field, typed, set);
  const long = field.long || field.key === "notes" || typed.includes("\n");
  const control = element(long ? "textarea" : "input", {
    type: !long && "text",
    class: field.default && "has-default",
    placeholder: field.default ? asDefault(field.default) : field.example ? forExample(field) : field.placeholder,
    spellcheck: String(field.form === "text"),
    autocapitalize: "off",
    oninput: (event) => set(control.value, Boolean(event.inputType)),
    onkeydown: field.numeric && ((event) => step(control, field, event)),
  });
  control.value = typed;
  onNewEdit(control, () => form.draft.endEdit());
  return control;
}

const forExample = ({ example }) => tr("e.g. {example}", { example });
const asDefault = (text) => `${text} ${tr("(default)")}`;

// However slowly a value is typed, it is one edit. The next begins by typing over it, or by going back after a pause.
function onNewEdit(control, act) {
  let last = {};
  control.addEventListener("beforeinput", ({ inputType, timeStamp }) => {
    const deletes = inputType.startsWith("delete");
    const goesBack = control.selectionStart !== last.caret || (deletes && !last.deleted);
    if (control.selectionStart !== control.selectionEnd || (goesBack && timeStamp - last.time > PAUSE)) act();
    last = { time: timeStamp, deleted: deletes };
  });
  control.addEventListener("input", () => (last.caret = control.selectionStart));
  control.addEventListener("change", act);
}

function select(field, typed, set) {
  const choices = [...field.choices];
  const standard = choices.find(([name]) => name === field.default);
  if (typed && !choices.some(([name]) => name === typed)) choices.push([typed, typed]);
  const none = standard ? asDefault(standard[1]) : field.needed ? tr("choose…") : tr("not stated");
  const options = [["", none], ...choices].map(([value, label]) => element("option", { value }, label));
  const control = element("select", { onchange: () => set(control.value) }, options);
  control.value = typed;
  return control;
}

function enter(control, text) {
  control.value = text;
  control.dispatchEvent(new Event("input"));
}

// Turned off, `auto` leaves the size that it chose. A keyboard has no need of the button: it types the word.
function autoButton(control) {
  let before = "";
  const toggle = () => {
    const on = control.value.trim().toLowerCase() === "auto";
    if (!on) before = control.value;
    enter(control, on ? control.dataset.chosen || before : "auto");
    control.focus();
  };
  return button("auto", toggle, { class: "auto", tabindex: "-1" });
}

// The arrow keys step a number in its last place, or by ten of those with Shift.
function step(control, field, event) {
  const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
  const text = control.value.trim() || field.default || "";
  const found = NUMBER.exec(text);
  if (!direction || !found) return;
  event.preventDefault();
  const [, whole, mark = "", fraction = ""] = found;
  const places = Number(whole + fraction) + direction * (event.shiftKey ? 10 : 1);
  const number = (places / 10 ** fraction.length).toFixed(fraction.length).replace(".", mark);
  enter(control, number + text.slice(found[0].length));
}
