// The page of a folder: its designs with their verdicts, and the gallery that starts a new one.

import { badge, button, byId, element, fill } from "./dom.js";
import { address, ask, faultText, pause } from "./server.js";
import { tr } from "./words.js";
import { Work } from "./work.js";

const POLL = 1000; // ms between looks at the folder
const dialog = document.querySelector("dialog");
const naming = dialog.querySelector("form");
const pictures = new Map(); // the card's room for each drawing that is still to come
const rows = new Map(); // by the name of its file
let judging = false;

class Row {
  #file = {};
  #result = null; // the last verdict or faults, which name the state of the files that they are of
  #work = null;
  #cancelled = null; // the state at which its work was
  #drawn = "";

  constructor(name) {
    this.name = name;
    this.node = element("tr", {}, element("td", {}, element("a", { href: address("/", { file: name }) }, name)));
  }

  get #shown() {
    return this.#result && this.#result.state === this.#file.state ? { ...this.#file, ...this.#result } : this.#file;
  }

  get #byHand() {
    return this.#file.own || this.#cancelled === this.#file.state;
  }

  get isDue() {
    return !this.#shown.verdict && !this.#shown.faults && !this.#byHand && !this.#work;
  }

  follow(file) {
    this.#file = file;
    this.#draw();
  }

  async judge() {
    const { state } = this.#file;
    this.#work = new Work("/verdict", { file: this.name }, undefined, "");
    this.#draw();
    const answer = await this.#work.answer;
    this.#work = null;
    if (!answer) this.#cancelled = state;
    else if (answer.status) this.#result = { state, ...answer };
    // The server is gone, or the design's files are others by now.
    if (answer && answer.state !== this.#file.state) await look();
    this.#draw();
  }

  #draw() {
    const { title, report, verdict, governing, others, solved, faults, own, swept } = this.#shown;
    const drawing = JSON.stringify([this.#shown, Boolean(this.#work), this.#byHand]);
    if (drawing === this.#drawn) return; // a button may have the focus
    this.#drawn = drawing;
    const run = button(tr("Run"), () => this.judge(), { "aria-label": tr("Run {name}", { name: this.name }) });
    const waiting = this.#byHand && !this.#work ? run : "…";
    const unrun = this.#result ? tr("It has changed since it was run.") : tr("Its notebook runs only when you ask.");
    const about = faults ? faultText(faults[0]) : verdict ? governing?.name : own && unrun;
    const remarks = [
      ...(solved ?? []).map(({ key, text }) => tr("at {value} ({name}, solved)", { value: text, name: key })),
      verdict === "warn" && others.length && `${tr("Warning")}: ${others[0].name}`,
      swept && tr("Without its sweep."),
    ];
    const paragraphs = (...texts) => texts.filter(Boolean).map((text) => element("p", {}, text));
    const [first] = this.node.cells;
    first.querySelector("p")?.remove();
    first.append(...paragraphs(title));
    while (this.node.cells.length > 1) this.node.deleteCell(1);
    this.node.append(
      element("td", {}, report),
      element("td", {}, faults ? badge("error") : verdict ? badge(verdict) : waiting),
      element("td", { class: faults && "fault" }, this.#work?.line ?? about, paragraphs(...remarks)),
      element("td", { class: "margin" }, governing?.margin),
    );
  }
}

async function look() {
  const { files, more, gallery, faults } = await ask("GET", "/files");
  document.querySelector("table").classList.toggle("stale", Boolean(faults));
  if (faults) return fill(byId("note"), faults.map(faultText));
  if (!byId("gallery").children.length) fill(byId("gallery"), gallery.map(card));
  const names = files.map(({ name }) => name);
  if (JSON.stringify(names) !== JSON.stringify([...rows.keys()])) {
    const kept = names.map((name) => rows.get(name) ?? new Row(name));
    rows.clear();
    for (const row of kept) rows.set(row.name, row);
    byId("files").replaceChildren(...kept.map(({ node }) => node));
  }
  for (const file of files) rows.get(file.name).follow(file);
  const note = more ? tr("Only the first {count} are listed.", { count: files.length }) : "";
  byId("note").textContent = files.length ? note : tr("This folder has no designs yet.");
  document.querySelector("table").hidden = !files.length;
  catchUp();
}

// One at a time: first the verdicts, and then the gallery's drawings.
async function catchUp() {
  if (judging) return;
  judging = true;
  while (!document.querySelector("table.stale")) {
    const due = [...rows.values()].find((row) => row.isDue);
    if (due) await due.judge();
    else if (pictures.size) await draw(...[...pictures][0]);
    else break;
  }
  judging = false;
}

async function draw(report, room) {
  pictures.delete(report);
  const { html = "" } = await ask("GET", "/example", { report });
  const drawing = new DOMParser().parseFromString(html, "text/html").querySelector("figure svg");
  // Drawings name their parts alike, so each has a tree of its own.
  if (drawing) room.attachShadow({ mode: "open" }).append(drawing);
  drawing?.setAttribute("style", "width: 100%; height: 100%");
}

function card({ report, title, about }) {
  const room = element("span", { class: "picture", "aria-hidden": "true" });
  pictures.set(report, room);
  return button([room, element("b", {}, title), element("span", {}, about)], () => choose(report, title), {
    "data-report": report,
  });
}

function choose(report, title) {
  let name = `my_${report}`;
  for (let number = 2; rows.has(`${name}.yaml`); number += 1) name = `my_${report}_${number}`;
  const control = naming.elements.name;
  control.value = name;
  control.removeAttribute("aria-invalid");
  fill(byId("chosen"), title);
  fill(byId("refusal"));
  naming.onsubmit = async (event) => {
    event.preventDefault();
    const answer = await ask(
      "POST",
      "/files",
      {},
      { report, name: control.value, empty: naming.elements.from.value === "empty" },
    );
    if (!answer.faults) return location.assign(address("/", { file: answer.name }));
    fill(byId("refusal"), answer.faults.map(faultText));
    control.setAttribute("aria-invalid", "true");
  };
  dialog.showModal();
  control.select();
}

byId("cancel").onclick = () => dialog.close();
addEventListener("focus", look);
for (await look(); ; await pause(POLL)) if (!document.hidden) await look();
