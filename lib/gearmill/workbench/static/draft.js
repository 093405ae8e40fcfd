// The values in the form, beside those of the file that they came from.

import { differences, merge } from "./merge.js";
import { at, dotted, replaced, same, spelt, withValue } from "./tree.js";

export const PAUSE = 2000; // ms without a key, after which the next one begins a step of its own

export class Draft {
  values = {};
  base = {};
  version = null;
  continued = false; // whether the last change went on with an edit that was already begun
  #rival = null; // the values as they would be with every conflict settled the file's way
  #done = []; // the values before each step, and where it was made
  #undone = [];
  #typingIn = null;
  #typedAt = 0;

  get edited() {
    return !same(this.values, this.base);
  }

  get conflicts() {
    const paths = this.#rival ? differences(this.values, this.#rival) : [];
    return paths.map((path) => ({ path, mine: this.get(path), theirs: at(this.#rival, path) }));
  }

  get(path) {
    return at(this.values, path);
  }

  inFile(path) {
    return at(this.base, path);
  }

  set(path, value) {
    this.#become(withValue(this.values, path, value) ?? {});
  }

  // Begins a step that can be undone. Keys typed in a row in one field are one step.
  begin(path, typing = false) {
    const [typingIn, now] = [typing ? dotted(path) : null, performance.now()];
    this.continued = typing && typingIn === this.#typingIn;
    if (!this.continued || now - this.#typedAt > PAUSE) this.#done.push({ values: this.values, path, id: {} });
    [this.#undone, this.#typingIn, this.#typedAt] = [[], typingIn, now];
  }

  endEdit() {
    this.#typingIn = null;
  }

  get canUndo() {
    return this.#done.length > 0;
  }

  get lastStep() {
    return this.#done.at(-1)?.id;
  }

  stands(step) {
    return this.#done.some(({ id }) => id === step);
  }

  // Gives the path and the id of the step, if there was one.
  undo(redo = false) {
    const [from, to] = redo ? [this.#undone, this.#done] : [this.#done, this.#undone];
    const step = from.pop();
    if (!step) return null;
    to.push({ ...step, values: this.values });
    this.endEdit();
    this.#become(step.values);
    return { path: step.path, id: step.id };
  }

  // Takes in the file as it is now. `from` is what the form's own edits are measured against.
  follow({ values, version }, from = this.base) {
    // An undo past this point would take back someone else's edit.
    if (!same(values, from)) [this.#done, this.#undone, this.#typingIn] = [[], [], null];
    const [base, mine, rival] = [from, this.values, this.#rival ?? this.values].map((tree) => respelt(tree, values));
    this.values = merge(base, mine, values, true);
    this.#setRival(merge(base, rival, values, false));
    [this.base, this.version] = [values, version];
  }

  settle({ path, mine, theirs }, keepMine) {
    if (keepMine) return this.#setRival(replaced(this.#rival, path, mine));
    this.begin(path);
    this.values = replaced(this.values, path, theirs);
    this.#setRival(this.#rival);
  }

  #become(values) {
    const rival = this.#rival && merge(this.values, values, this.#rival, false);
    this.values = values;
    this.#setRival(rival);
  }

  #setRival(rival) {
    this.#rival = rival && !same(rival, this.values) ? rival : null;
  }
}

// A key is spelt as the notebook has it, or else as the file does. So it may change with the notebook alone.
function respelt(tree, like) {
  const spellings = (key) => Object.keys(like).filter((other) => spelt(other) === spelt(key));
  const renamed = (key) => {
    const [only, ...more] = spellings(key);
    return only === undefined || more.length || Object.hasOwn(tree, only) ? key : only;
  };
  const keys = Object.keys(tree).map(renamed);
  if (new Set(keys).size < keys.length) return tree;
  return Object.fromEntries(Object.values(tree).map((value, index) => [keys[index], value]));
}
