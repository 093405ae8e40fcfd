// Values under names of the user's choosing: required, given, solve, commentary, a gearbox's wheels.

import { row } from "./controls.js";
import { button, element, fill, iconButton } from "./dom.js";
import { dotted, spelt } from "./tree.js";
import { tr } from "./words.js";

const BY_RESULT = ["required", "given"];
const isWords = (name) => /^[a-z]{3}/i.test(name);

export function mapping(form, field, path) {
  const kind = dotted(path);
  const names = [...new Set([...Object.keys(form.draft.get(path) ?? {}), ...form.blankNames(path)])];
  // A name that is there in another spelling leads to its row. A symbol's case counts, as `D` is not `d`.
  const twinOf = (name) =>
    names.find((other) => other === name || (isWords(name) && spelt(other) === spelt(name)));
  const add = (name) => form.addName(path, twinOf(name) ?? name);
  const placeholders = { required: tr("2, or at most 125 mm"), given: tr("value") };
  const rows = names.map((name) => {
    const label = field.choices.find(([key]) => key === name)?.[1] ?? (kind === "solve" ? asked(form, name) : name);
    const entry = {
      label,
      form: kind === "commentary" ? "text" : "value",
      long: kind === "commentary",
      numeric: kind !== "commentary",
      placeholder: placeholders[kind],
      hint: field.hint,
      result: BY_RESULT.includes(kind) && name,
    };
    return row(
      form,
      entry,
      [...path, name],
      iconButton("cross", tr("Remove {name}", { name: label }), () => form.removeName(path, name)),
    );
  });
  if (field.choices.length)
    return [
      rows,
      sectionAdder(
        field.choices.filter(([key]) => !twinOf(key)),
        add,
      ),
    ];
  if (kind === "solve") return [rows, !names.length && questionAdder(form, path)];
  return [rows, kind === "required" && safetyFactors(form, twinOf, add), nameAdder(form, field, kind, add)];
}

// The input that is solved for, and the result that has a target, if one does.
function asked(form, key) {
  const place = form.placeOf(key);
  if (!place?.control) return key;
  return [form.nameOf(key), key.slice(dotted(place.path).length + 1)].filter(Boolean).join(" → ");
}

function onEnter(control, act) {
  control.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault(); // or it would be typed into the new row
    act();
  });
}

function adder(control, name, act) {
  onEnter(control, act);
  return element("div", { class: "adder" }, control, button(tr("Add"), act, { "aria-label": name }));
}

function sectionAdder(choices, add) {
  const options = choices.map(([value, label]) => element("option", { value }, label));
  const control = element("select", { "aria-label": tr("Section to comment on") }, options);
  return choices.length && adder(control, tr("Add commentary"), () => add(control.value));
}

function nameAdder(form, field, kind, add) {
  const byResult = BY_RESULT.includes(kind);
  const control = element("input", {
    type: "text",
    list: byResult && "results",
    placeholder: byResult ? tr("Find a result by name or key") : tr("Name"),
    spellcheck: "false",
    autocapitalize: "off",
    "aria-label": tr("New entry under {name}", { name: field.label.toLowerCase() }),
  });
  const act = () => {
    const name = control.value.trim();
    if (name) add(byResult ? form.resultKey(name) : name);
    else control.focus();
  };
  control.oninput = (event) => event.inputType === "insertReplacementText" && act(); // picked from the list
  return adder(control, tr("Add to {name}", { name: field.label.toLowerCase() }), act);
}

// The ending of a key, such as bending_safety, names that factor of every member.
function safetyFactors(form, twinOf, add) {
  const node = element("div", { class: "offers" });
  form.withResults(({ checks }) => {
    const endings = new Set(checks.map((key) => key.split(".").at(-1)).filter((key) => key.endsWith("safety")));
    const offered = [...endings].filter((key) => !twinOf(key));
    if (node.dataset.keys === String(offered)) return; // a button that has the focus must stay
    node.dataset.keys = offered;
    fill(
      node,
      offered.map((key) => button(`+ ${key}`, () => add(key), { "aria-label": tr("Require {key}", { key }) })),
    );
  });
  return node;
}

function questionAdder(form, path) {
  const input = element("select", { "aria-label": tr("Input to find") });
  const goals = [
    ["max", tr("the maximum that passes")],
    ["min", tr("the minimum that passes")],
    ["", tr("where a result meets a target")],
  ];
  const goal = element(
    "select",
    { "aria-label": tr("Goal") },
    goals.map(([value, label]) => element("option", { value }, label)),
  );
  const result = element("input", {
    type: "text",
    list: "results",
    hidden: true,
    placeholder: tr("Which result"),
    "aria-label": tr("Result to meet"),
  });
  goal.onchange = () => (result.hidden = Boolean(goal.value));
  form.withResults(() => {
    const chosen = input.value;
    fill(
      input,
      form.numericInputs().map(([value, label]) => element("option", { value, selected: value === chosen }, label)),
    );
  });
  const act = () => {
    if (goal.value) form.restructure([...path, input.value], goal.value, [...path, input.value]);
    else if (result.value.trim()) form.addName(path, `${input.value}.${form.resultKey(result.value.trim())}`);
    else result.focus();
  };
  onEnter(result, act);
  return element("div", { class: "question" }, input, goal, result, button(tr("Solve"), act));
}
