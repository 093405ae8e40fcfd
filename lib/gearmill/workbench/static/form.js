// The form: it edits a draft, and shows each fault, doubt and chosen size at its field.

import { byId, element, fill, prose } from "./dom.js";
import { layOut } from "./layout.js";
import { notify, withdraw } from "./notices.js";
import { faultText } from "./server.js";
import { dotted, same, spelt } from "./tree.js";
import { tr } from "./words.js";

const BY_KEY = ["given", "required", "solve"];
const NUMBERED = /[a-z.]\d+(\.|$)/i; // as groove1.moment and loads.2.at are

export class Form {
  folds = new Map(); // whether the user left each one open
  #node = byId("form");
  #results = element("datalist", { id: "results" });
  #places = new Map(); // by dotted key
  #blank = new Map(); // the names in each mapping that keep a row while they have no value
  #displaced = new Map(); // what typing in a field took out of its alternatives
  #groups = [];
  #listeners = [];
  #faults = [];
  #renumberings = [];
  #findings = { doubts: [], chosen: {}, results: {}, checks: [], names: new Map() };
  #whole = null;
  #lastKey = null;
  #ids = 0;

  // `changed` is told whether the user may be in the middle of a word.
  constructor(draft, changed) {
    this.draft = draft;
    this.changed = changed;
    this.#node.onsubmit = (event) => event.preventDefault();
    this.#node.addEventListener("focusin", ({ target }) => this.#hint(target.name));
    this.#node.addEventListener("focusout", () => draft.endEdit());
  }

  render(whole = this.#whole, focusOn = null) {
    const active = this.#node.contains(document.activeElement) ? document.activeElement : {};
    const { name, selectionStart, selectionEnd } = active;
    const scrolled = this.#node.scrollTop;
    for (const fold of this.#node.querySelectorAll("details")) {
      if (fold.open !== (fold.dataset.first === "true")) this.folds.set(fold.dataset.fold, fold.open);
    }
    this.#displaced.clear();
    [this.#whole, this.#places, this.#groups, this.#listeners] = [whole, new Map(), [], []];
    fill(this.#node, layOut(this, whole), this.#results);
    for (const fold of this.#node.querySelectorAll("details")) fold.dataset.first = fold.open;
    this.#node.scrollTop = scrolled;
    this.#refresh();
    const control = this.#places.get(name)?.control;
    if (focusOn) this.focus(dotted(focusOn));
    else if (control) {
      control.focus({ preventScroll: true });
      if (typeof selectionStart === "number") control.setSelectionRange?.(selectionStart, selectionEnd);
    }
  }

  focus(key) {
    const place = this.placeOf(key);
    if (!place) return;
    reveal(place.node);
    (
      place.control ??
      place.node.querySelector("input, select, textarea, .add") ??
      place.node.querySelector("summary")
    )?.focus();
  }

  // What the layout calls.

  newId() {
    return `field-${++this.#ids}`;
  }

  register(path, place) {
    this.#places.set(dotted(path), { said: place.node.querySelector(".said"), ...place, path });
  }

  exclusive(groups) {
    this.#groups.push(...groups);
  }

  withResults(listener) {
    this.#listeners.push(listener);
  }

  numericInputs() {
    const places = [...this.#places].filter(
      ([, { field, path }]) => field.numeric && field.key && (this.draft.get(path) || field.default),
    );
    return places.map(([key]) => [key, this.nameOf(key)]);
  }

  // Of the one result that the page calls by this name. Anything else is taken for a key.
  resultKey(name) {
    const { names, results } = this.#findings;
    const named = Object.keys(results).filter((key) => spelt(names.get(key) ?? "") === spelt(name));
    return named.length === 1 && !Object.hasOwn(results, name) ? named[0] : name;
  }

  // Only the report knows which list a key such as shoulder2 counts, so the keys stay and the user is told.
  renumbered() {
    const keys = BY_KEY.flatMap((block) =>
      Object.keys(this.draft.get([block]) ?? {})
        .filter((key) => NUMBERED.test(key))
        .map((key) => `\`${block}.${key}\``),
    );
    if (!keys.length) return;
    const text = tr("Items have new numbers. Check that each of these still names the right one:");
    this.#renumberings.push({ step: this.draft.lastStep, line: `${text} ${keys.join(", ")}.` });
    this.showRenumbering();
  }

  // The notice goes when its step is undone, and comes back when that is redone.
  showRenumbering(changed) {
    if (changed && !this.#renumberings.some(({ step }) => step === changed)) return;
    const last = this.#renumberings.findLast(({ step }) => this.draft.stands(step));
    if (last) notify("numbers", "warn", [last.line]);
    else withdraw("numbers");
  }

  edit(path, value, { typing = false } = {}) {
    if (path.length > 1 && !this.#places.get(dotted(path))?.field.key) this.#keepRow(path.slice(0, -1), path.at(-1));
    this.#places.get(dotted(path)).node.querySelector(".chosen").replaceChildren();
    this.draft.begin(path, typing);
    this.#displace(path, value);
    this.draft.set(path, value);
    this.markEdits();
    this.changed(typing);
  }

  restructure(path, value, focusOn = path.slice(0, -1)) {
    this.draft.begin(path);
    this.draft.set(path, value);
    this.#faults = []; // items may have moved from under them
    this.render(this.#whole, focusOn);
    this.changed(false);
  }

  blankNames(path) {
    return this.#blank.get(dotted(path)) ?? [];
  }

  addName(path, name) {
    this.#keepRow(path, name);
    this.render(this.#whole, [...path, name]);
  }

  removeName(path, name) {
    this.#blank.get(dotted(path))?.delete(name);
    this.restructure([...path, name], undefined);
  }

  #keepRow(path, name) {
    this.#blank.set(dotted(path), new Set([...this.blankNames(path), name]));
  }

  // Typing in a field empties its alternatives, and emptying it again brings them back.
  #displace(path, value) {
    const key = dotted(path);
    const put = (other, text) => {
      this.draft.set(other, text);
      this.#places.get(dotted(other)).control.value = text ?? "";
    };
    const rivals = this.#groups.filter((group) => group.some((each) => dotted(each) === key)).flat();
    const used = rivals.filter((other) => dotted(other) !== key && this.draft.get(other) !== undefined);
    if (value === undefined) {
      if (!used.length) this.#displaced.get(key)?.forEach(([other, text]) => put(other, text));
      this.#displaced.delete(key);
      return;
    }
    const typed = used.filter((other) =>
      ["text", "select-one"].includes(this.#places.get(dotted(other))?.control?.type),
    );
    if (typed.length)
      this.#displaced.set(
        key,
        typed.map((other) => [other, this.draft.get(other)]),
      );
    typed.forEach((other) => put(other, undefined));
  }

  // What the page calls.

  returnFocus() {
    if (this.#lastKey) this.focus(this.#lastKey);
  }

  // Sets a value by its dotted key, as `--set` does.
  apply(key, value) {
    const { path } = this.placeOf(key);
    this.restructure(path, value, path);
  }

  // The field of a key; or of the given value that it ends in; or the nearest section around it.
  placeOf(key) {
    if (this.#places.has(key)) return this.#places.get(key);
    const known = new Map([...this.#places].map(([name, place]) => [spelt(name), place]));
    const parts = spelt(key).split(".");
    const endings = parts.slice(2).map((_, index) => [parts[0], ...parts.slice(index + 2)]);
    const around = parts.map((_, index) => parts.slice(0, parts.length - index));
    const byResult = ["given", "required"].includes(parts[0]);
    return [around[0], ...(byResult ? endings : []), ...around].map((each) => known.get(each.join("."))).find(Boolean);
  }

  nameOf(key) {
    const path = this.placeOf(key)?.path ?? [];
    const places = path.map((_, index) => this.#places.get(dotted(path.slice(0, index + 1))));
    const names = places.map((place, index) => {
      if (typeof path[index + 1] === "number") return "";
      if (place?.field.title && typeof path[index] === "string") return place.field.title;
      return place?.field.label.replace(/ ?\{number\}/, typeof path[index] === "number" ? ` ${path[index] + 1}` : "");
    });
    return names.filter(Boolean).join(" · ") || key;
  }

  // Where one of several inputs is needed, the fault stands at the one on offer.
  atOffered(fault) {
    const group = this.#groups.find((paths) => paths.some((path) => dotted(path) === fault.key));
    const keys = fault.plain && group ? group.map(dotted) : [];
    const key = keys.find((each) => this.#places.get(each)?.node.closest(".or") === null);
    return key ? { ...fault, key } : fault;
  }

  // With the name of its control, if it has one.
  faultText(fault) {
    return faultText(fault.key && this.placeOf(fault.key) ? { ...fault, key: this.nameOf(fault.key) } : fault);
  }

  showFaults(faults) {
    this.#faults = faults;
    this.#showRemarks();
  }

  showFindings(findings) {
    this.#findings = findings;
    this.#faults = [];
    const options = Object.entries(findings.results).map(([value, { text }]) => {
      return element("option", { value }, [findings.names.get(value), text].filter(Boolean).join(" = "));
    });
    fill(this.#results, options);
    this.#refresh();
  }

  markEdits() {
    for (const { node, control, path } of this.#places.values()) {
      if (!control) continue;
      node.classList.toggle("edited", !same(this.draft.get(path), this.draft.inFile(path)));
      node.classList.toggle("is-auto", control.value.trim().toLowerCase() === "auto");
    }
  }

  #refresh() {
    for (const [key, { node, control }] of this.#places) {
      if (!control) continue;
      const chosen = this.#findings.chosen[key] ?? {};
      control.dataset.chosen = chosen.typed ?? "";
      node.querySelector(".chosen").textContent = chosen.text ? `→ ${chosen.text}` : "";
    }
    this.#listeners.forEach((listener) => listener(this.#findings));
    this.markEdits();
    this.#showRemarks();
    this.#hint(document.activeElement.name);
  }

  #showRemarks() {
    const remarks = new Map();
    const faulty = this.#faults.length > 0;
    const blanks = [...this.#blank]
      .flatMap(([block, names]) => [...names].map((name) => `${block}.${name}`))
      .filter((key) => this.#places.get(key)?.control.value.trim() === "")
      .map((key) => ({ key, message: tr("This has no effect until it has a value.") }));
    for (const remark of faulty ? this.#faults : [...this.#findings.doubts, ...blanks]) {
      const place = remark.key && this.placeOf(remark.key);
      if (place) remarks.set(place, [...(remarks.get(place) ?? []), remark]);
    }
    // A form that is still being filled in shows what it needs by colour, and keeps its shape.
    const plain = (remark) => remark.plain;
    const filling = this.#faults.filter(plain).length > 1;
    for (const place of this.#places.values()) {
      const said = remarks.get(place) ?? [];
      const missing = said.length > 0 && said.every((remark) => remark.missing);
      const tone = !said.length ? "" : !faulty ? "doubt" : missing ? "missing" : "fault";
      place.node.dataset.tone = tone;
      fill(place.said, prose(said.map((remark) => sentence(remark, place)).join(" ")));
      place.said.classList.toggle("quiet", Boolean(place.control) && filling && said.every(plain));
      if (faulty && said.length) place.control?.setAttribute("aria-invalid", "true");
      else place.control?.removeAttribute("aria-invalid");
      if (said.length) reveal(place.node);
    }
  }

  #hint(key) {
    const field = this.#places.get(key)?.field;
    const usage = tr(
      "Type each value with its unit. ↑ and ↓ step a number, Ctrl-S saves, and Esc goes to the report and back.",
    );
    if (!field) return fill(byId("hint"), usage);
    this.#lastKey = key;
    const { names, results } = this.#findings;
    const named = field.result && Object.keys(results).filter((each) => `.${each}`.endsWith(`.${field.result}`));
    const now = named ? named.slice(0, 2).map((each) => `${names.get(each) ?? each} = ${results[each].text}.`) : [];
    const value = field.choices?.find(([name]) => name === field.default)?.[1] ?? field.default;
    const sentences = [...now, !named && field.hint, value && tr("Default: {value}.", { value })];
    fill(byId("hint"), element("b", {}, key), " ", prose(sentences.filter(Boolean).join(" ")));
  }
}

function reveal(node) {
  for (let fold = node.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

// A fault of something inside a field says which.
const sentence = ({ key, message }, { path }) =>
  spelt(key).length > spelt(dotted(path)).length ? `${key}: ${message}` : message;
