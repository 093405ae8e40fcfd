// A request that takes a kernel. If it goes on long, its `line` shows how far it has got, and offers Cancel.

import { button, element } from "./dom.js";
import { ask, pause } from "./server.js";
import { tr } from "./words.js";

const QUIET = 1500; // ms before any progress is shown
const POLL = 400; // ms

export class Work {
  byUser = false; // whether it was cancelled with its button
  #control = new AbortController();
  #done = false;

  // `answer` gives null if the work is cancelled. `nameOf` gives the form's name for a key.
  constructor(path, query, body, heading, nameOf = (key) => key) {
    const ticket = { ...query, work: crypto.randomUUID() };
    const { signal } = this.#control;
    const [bar, text] = [element("progress", { "aria-label": heading }), element("span", {}, heading)];
    const cancel = button(tr("Cancel"), () => {
      this.byUser = true;
      this.cancel();
    });
    this.line = element("div", { class: "progress", hidden: true }, bar, text, cancel);
    this.answer = ask("POST", path, ticket, body, signal).then((answer) => {
      this.#done = true;
      this.line.remove();
      return signal.aborted ? null : answer;
    });
    this.#follow(ticket, bar, (detail) => (text.textContent = `${heading} ${detail}`), nameOf);
  }

  cancel() {
    this.#control.abort();
  }

  async #follow(ticket, bar, say, nameOf) {
    const began = performance.now();
    for (await pause(QUIET); !this.#done; await pause(POLL)) {
      this.line.hidden = false;
      const { cell, cells, trial } = await ask("GET", "/progress", ticket);
      const [number, key, value] = trial ?? [];
      let detail = tr("Waiting for the kernel");
      if (trial) detail = tr("Trial {number}: {name} = {value}", { number, name: nameOf(key), value });
      else if (cell) detail = tr("Cell {cell} of {cells}", { cell, cells });
      // How many trials there will be is not known.
      if (cell && !trial) bar.value = cell / cells;
      else bar.removeAttribute("value");
      say(`${detail} · ${Math.round((performance.now() - began) / 1000)} s`);
    }
  }
}
