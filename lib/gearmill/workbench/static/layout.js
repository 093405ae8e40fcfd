// Lays the fields of a model out in sections and lists, with the rare ones folded away.

import { row } from "./controls.js";
import { button, element, iconButton, prose } from "./dom.js";
import { mapping } from "./mappings.js";
import { dotted, isMap, same, withValue } from "./tree.js";
import { tr } from "./words.js";

const IN_SWITCHES = ["units", "language"];
const ON_THE_PAGE = ["decimal", "paper", "preferred_units"];
const isGroup = (field) => ["section", "list", "mapping"].includes(field.form);
const withoutNumber = (label) => label.replace(/ ?\{number\}/, "");
const namesOf = (fields) => fields.map((field) => withoutNumber(field.label)).join(" · ");

export function layOut(form, whole) {
  const fields = fitted(form, whole, []).filter((field) => !IN_SWITCHES.includes(field.key));
  const isDesign = (field) => !isGroup(field) && !ON_THE_PAGE.includes(field.key);
  const design = fields.filter(isDesign).map((field) => (field.key === "title" ? { ...field, usual: true } : field));
  const paging = fields.filter((field) => ON_THE_PAGE.includes(field.key));
  const last = ["document", "commentary"];
  const groups = fields.filter((field) => isGroup(field) && !paging.includes(field)).sort((a, b) => last.includes(a.key) - last.includes(b.key));
  return [
    fold(form, "design", "panel", whole.label, true, contents(form, design, whole.groups, [])),
    groups.map((field) => part(form, field, [field.key])),
    fold(
      form,
      "page",
      "panel",
      tr("Paper and decimal mark"),
      ON_THE_PAGE.some((key) => form.draft.get([key]) !== undefined),
      paging.map((field) => part(form, field, [field.key])),
    ),
  ];
}

// A section's fields, and one more for each key that the model does not know, so that nothing in the file is hidden.
function fitted(form, section, path) {
  const values = form.draft.get(path);
  const known = new Set(section.fields.map((field) => field.key));
  const strays = Object.keys(isMap(values) ? values : {}).filter((key) => !known.has(key));
  return [
    ...section.fields.map((field) =>
      fits(field, values?.[field.key]) ? field : asFound(field.key, values[field.key], field),
    ),
    ...strays.map((key) => asFound(key, values[key])),
  ];
}

function fits({ form }, value) {
  if (value === undefined || value === null) return true;
  if (form === "list") return Array.isArray(value);
  return form === "section" || form === "mapping" ? isMap(value) : typeof value === "string";
}

function asFound(key, value, { label = key, hint = "", fields = [], form: wanted } = {}) {
  const form = Array.isArray(value) ? "list" : isMap(value) ? "section" : "value";
  const name = withoutNumber(label);
  const field = { key, form, hint, fields: [], groups: [], size: [0, Infinity], usual: true, stray: true };
  const inFull = form === "value" && wanted !== "list" && fields.filter((each) => each.needed);
  return { ...field, label: form === "list" ? `${name} {number}` : name, title: name, inFull };
}

function contents(form, fields, groups, path) {
  const has = (field) =>
    [form.draft.get([...path, field.key]), form.draft.inFile([...path, field.key])].some((v) => v !== undefined);
  const shown = (field) => field.needed || has(field) || isUsual(field, fields, form.draft.get([...path, "kind"]));
  const build = (field) => part(form, field, [...path, field.key]);
  const [open, rare, placed] = [[], [], new Set()];
  let above = "";
  const heading = (field) => {
    if (!field.heading || field.heading === above) return null;
    above = field.heading;
    return element("p", { class: "about heading" }, above);
  };
  for (const field of fields) {
    if (placed.has(field)) continue;
    const keys = groups.find((group) => group.includes(field.key));
    const members = fields.filter((other) => other === field || (keys?.includes(other.key) && !placed.has(other)));
    members.forEach((member) => placed.add(member));
    if (!members.some(shown)) rare.push(...members);
    else open.push([heading(field), members.length > 1 ? alternatives(form, members, path) : build(field)]);
  }
  form.exclusive(groups.map((group) => group.map((key) => [...path, key])));
  if (!open.length || rare.length < 2) return [open, rare.map(build)];
  const summary = tr("{count} more: {names}", { count: rare.length, names: namesOf(rare) });
  return [open, fold(form, `${dotted(path)} more`, "more", summary, false, rare.map(build))];
}

// A field for some kinds of item alone is unusual on the others. A kind that the example lacks shows all its own.
function isUsual(field, fields, kind) {
  if (!kind || !field.kinds?.length) return field.usual;
  const own = fields.filter((each) => each.kinds?.includes(kind));
  return own.includes(field) && (field.usual || !own.some((each) => each.usual));
}

// Of inputs that exclude each other, the one in use stands first, and the rest are folded below it.
function alternatives(form, members, path) {
  const used = members.filter((field) => form.draft.get([...path, field.key]) !== undefined);
  const first = used.length ? used : [likeliest(members, form.draft.get(["units"]) ?? "si")];
  const others = members.filter((field) => !first.includes(field));
  const build = (field) => part(form, { ...field, alternative: true }, [...path, field.key]);
  const summary = `${tr("or")} ${namesOf(others)}`;
  const id = `${dotted([...path, first[0].key])} or`;
  return [first.map(build), others.length && fold(form, id, "more or", summary, false, others.map(build))];
}

// Teeth have a module in SI and a pitch in US units, whichever the example has.
function likeliest(members, units) {
  const fitting = members.filter((field) => !field.units || field.units === units);
  return fitting.find((field) => field.usual) ?? fitting[0] ?? members[0];
}

function part(form, field, path) {
  const title = field.title || field.label;
  const remove = iconButton("cross", tr("Remove {name}", { name: title }), () => form.restructure(path, undefined));
  if (field.inFull?.length) return shorthand(form, field, path);
  if (!isGroup(field)) return row(form, field, path, field.stray && remove);
  const present = form.draft.get(path) !== undefined;
  const said = element("p", { class: "said" });
  const body = { section, list, mapping }[field.form](form, field, path);
  const open = present || field.needed || field.usual || dotted(path) === "required";
  const hint = field.hint && element("p", { class: "about" }, prose(field.hint));
  const node = fold(form, dotted(path), path.length === 1 ? "panel" : "inner", title, open, [hint, said, body]);
  if (present && (field.stray || (field.optional && field.form === "section"))) node.append(remove);
  form.register(path, { node, said, field });
  return node;
}

// One value that stands for several, as a speed does for both ends of a range.
function shorthand(form, field, path) {
  const each = () => Object.fromEntries(field.inFull.map(({ key }) => [key, form.draft.get(path)]));
  const spellOut = () => form.restructure(path, form.draft.get(path) && each(), path);
  const offer = button(`${tr("or")} ${namesOf(field.inFull)}`, spellOut, { class: "link in-full" });
  return [row(form, { ...field, numeric: true }, path), offer];
}

function section(form, field, path) {
  const body = contents(form, fitted(form, field, path), field.groups, path);
  const offered = field.optional && form.draft.get(path) === undefined && !field.fields.some((each) => each.needed);
  const use = () => form.restructure(path, form.draft.get(path) ?? {}, path);
  return [offered && button(tr("Use it with its defaults"), use, { class: "add" }), body];
}

function list(form, field, path) {
  const [least, most] = field.size;
  const floor = field.needed ? least : 0;
  // Typing does not lay the form out again, so a button must ask for the items as they are then.
  const current = () => {
    const items = form.draft.get(path) ?? [];
    return [...items, ...Array.from({ length: floor - items.length }, () => ({}))];
  };
  const change = (focus, changed) => () => {
    const before = current();
    const after = changed(before);
    form.restructure(path, after, [...path, focus]);
    if (before.some((each, index) => index < after?.length && !same(each, after[index]))) form.renumbered();
  };
  const { length } = current();
  const noun = field.noun || tr("item");
  const swap = (first) => (items) => items.toSpliced(first, 2, items[first + 1], items[first]);
  const nodes = current().map((value, index) => {
    const label = field.label.replace("{number}", index + 1);
    const name = `${noun} ${index + 1}`;
    const up = change(index - 1, swap(index - 1));
    const down = change(index + 1, swap(index));
    const duplicate = change(index + 1, (items) => items.toSpliced(index, 0, items[index]));
    const remove = change(Math.max(index - 1, 0), (items) => withValue(items, [index], undefined));
    return item(form, { ...field, label }, [...path, index], value, [
      index > 0 && iconButton("up", tr("Move {name} up", { name }), up),
      index < length - 1 && iconButton("down", tr("Move {name} down", { name }), down),
      length < most && iconButton("copy", tr("Duplicate {name}", { name }), duplicate),
      length > floor && iconButton("cross", tr("Remove {name}", { name }), remove),
    ]);
  });
  const add = change(length, (items) => [...items, field.fields.length ? {} : emptied(items.at(-1))]);
  return [nodes, length < most && button(tr("Add {name}", { name: noun }), add, { class: "add" })];
}

function item(form, field, path, value, tools) {
  if (typeof value === "string" || !(value || field.fields.length)) {
    return row(
      form,
      { key: "item", form: "value", label: field.label, hint: field.hint, numeric: true },
      path,
      tools,
    );
  }
  const said = element("p", { class: "said" });
  const body = Array.isArray(value)
    ? list(form, asFound(tr("Item"), value), path)
    : contents(form, fitted(form, field, path), field.groups, path);
  const heading = [element("legend", {}, field.label), element("div", { class: "tools" }, tools)];
  const node = element("fieldset", { class: "item" }, heading, said, body);
  form.register(path, { node, said, field });
  return node;
}

// An item that no model describes takes the shape of the one before it.
function emptied(value) {
  if (isMap(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, emptied(item)]));
  return Array.isArray(value) ? value.map(emptied) : "";
}

function fold(form, id, style, summary, open, children) {
  const heading = element("summary", {}, element("span", {}, summary));
  return element("details", { class: style, "data-fold": id, open: form.folds.get(id) ?? open }, heading, children);
}
