// The page of one design: each edit leads to a report, and the draft stays in step with the file.

import { byId, element, fill } from "./dom.js";
import { Draft } from "./draft.js";
import { Form } from "./form.js";
import { notify, showConflicts, withdraw } from "./notices.js";
import * as output from "./output.js";
import { frameLoaded, onKeyInReport, showReport } from "./report.js";
import { address, ask, gone, pause } from "./server.js";
import { dotted, same, written } from "./tree.js";
import { language, speak, tr } from "./words.js";
import { Work } from "./work.js";

const PATIENCE = 600; // ms without a key before a half-typed value is called a fault
const SETTLING = 300; // ms without an edit before suggestions are sought
const RETRY = 1000; // ms between looks for a server that has stopped

const file = document.body.dataset.file;
const tab = crypto.randomUUID();
const draft = new Draft();
const form = new Form(draft, changed);
let opened = null; // the server's description of the file
let edits = 0; // counts them, so that an answer to an earlier one is known
let typedAt = -Infinity;
let timer = null;
let work = null; // for the report, or for its suggestions
let shown = null; // the answer on show, with the edit and the values that it is of
let earlier = null; // the answer from before the present edit began

// Whatever is still to come is of other values than those in the form.
function outdate() {
  edits += 1;
  clearTimeout(timer);
  work?.cancel();
  output.outdateSuggestions();
}

function changed(typing) {
  if (shown?.edit === edits && !(typing && draft.continued)) earlier = shown;
  outdate();
  withdraw("pdf");
  typedAt = typing ? performance.now() : -Infinity;
  showState();
  output.showWorking(true);
  report();
}

function showState() {
  const { edited } = draft;
  byId("state").textContent = edited ? tr("Unsaved changes") : "";
  byId("save").classList.toggle("primary", edited);
  byId("undo").disabled = !draft.canUndo;
  showConflicts(draft, form, rebuild);
}

function rebuild() {
  speak(draft.values.language);
  showSwitches();
  form.render(opened.forms[language]);
  changed(false);
}

const start = (path, heading) =>
  new Work(path, { file, tab }, { values: draft.values }, heading, (key) => form.nameOf(key));

async function report() {
  const [edit, { values }] = [edits, draft];
  work = start("/report", tr("Working…"));
  byId("progress").append(work.line);
  const [answer] = await Promise.all([work.answer, frameLoaded]);
  if (edit !== edits) return;
  if (!answer) return showCancelled();
  if (answer.faults) {
    timer = setTimeout(showFaults, typedAt + PATIENCE - performance.now(), answer.faults);
    return;
  }
  // In other units or another language, everything differs and nothing has moved.
  const before = ["units", "language"].every((key) => earlier?.values[key] === values[key]) ? earlier : null;
  const { names, tables } = showReport(answer.html, answer.results, before);
  shown = { edit, values, tables, results: answer.results, governing: answer.governing };
  output.showVerdict(answer, before, form);
  form.showFindings({ ...answer, names });
  output.showWorking(false);
  if (answer.warnings.length) notify("page", "warn", answer.warnings);
  else withdraw("page");
  if (answer.verdict !== "fail") return output.hideSuggestions();
  output.showSearch();
  timer = setTimeout(suggest, SETTLING);
}

function showFaults(told) {
  const faults = told.map((fault) => form.atOffered(fault));
  form.showFaults(faults);
  output.showStale(faults, form);
  output.hideSuggestions();
  output.showWorking(false);
}

function showCancelled() {
  form.showFaults([]);
  output.showCancelled(() => changed(false));
  output.hideSuggestions();
  output.showWorking(false);
}

async function suggest() {
  const search = (work = start("/suggestions", ""));
  output.showSearch(search.line);
  const answer = await search.answer;
  if (answer) output.showSuggestions(answer, form);
  else if (search.byUser) output.hideSuggestions();
}

// Units and language.

function showSwitches() {
  const focused = document.activeElement.name;
  const names = (name) => new Intl.DisplayNames([name], { type: "language", languageDisplay: "standard" }).of(name);
  const switches = opened.forms[language].fields
    .filter(({ key }) => key === "units" || key === "language")
    .map((field) => {
      const value = draft.values[field.key] ?? field.default;
      const choices = field.choices.map(([name, label]) => [
        name,
        field.key === "language" ? names(name) : label,
      ]);
      if (!choices.some(([name]) => name === value)) choices.push([value, written(value)]);
      const options = choices.map(([name, label]) =>
        element("option", { value: name, selected: name === value }, label),
      );
      const control = element(
        "select",
        { name: field.key, id: field.key, onchange: () => switchTo(field, control.value) },
        options,
      );
      return [element("label", { for: field.key }, field.label), control];
    });
  fill(byId("switches"), switches);
  if (focused === "units" || focused === "language") byId(focused).focus();
}

function switchTo({ key, default: usual }, value) {
  const mark = opened.marks[language];
  draft.begin([key]);
  draft.set([key], value === usual && draft.inFile([key]) === undefined ? undefined : value);
  speak(draft.values.language);
  // A file's language is also its decimal mark, and 1.125 in must stay what it was.
  const doubtful = written(draft.values).match(/(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,]?\d)/);
  if (doubtful && !draft.values.decimal && opened.marks[language] !== mark) {
    draft.set(["decimal"], mark === "," ? "comma" : "point");
    notify("mark", "note", [
      tr("The decimal mark of the inputs is now “{mark}”, so that {number} reads as before. Go on typing with it.", {
        mark,
        number: doubtful[0],
      }),
    ]);
  }
  rebuild();
}

// The file. Reading and saving take turns, so that an older reading never follows a newer one.

let turn = Promise.resolve();
const inTurn = (action) => (turn = turn.then(action, action));

// `rerun` is for when another file of the design may have changed, though the file has not.
async function read(rerun) {
  const answer = await ask("GET", "/file", { file });
  if (answer.faults) {
    outdate();
    draft.version = null;
    return showFaults(answer.faults);
  }
  const unchanged = answer.version === draft.version && same(answer.forms, opened.forms);
  if (unchanged) return rerun && changed(false);
  withdraw("file");
  const outside = opened && !same(answer.values, draft.base);
  const [edited, first] = [draft.edited, !opened];
  opened = answer;
  draft.follow(answer);
  rebuild();
  if (outside && edited && !draft.conflicts.length) {
    notify("file", "note", [tr("The file was changed elsewhere. The form now holds those changes, and yours.")]);
  }
  if (first && answer.blocks.length) {
    notify("blocks", "note", [
      tr("This file also has {keys}. The form works the design as it stands, and leaves those lines alone.", {
        keys: answer.blocks.map((key) => `\`${key}\``).join(", "),
      }),
    ]);
  }
}

async function save() {
  withdraw("file");
  draft.endEdit();
  for (let tries = 0; tries < 2 && opened; tries += 1) {
    if (draft.conflicts.length) return byId("notices").querySelector(".choices button").focus();
    const { values, version } = draft;
    const answer = await ask("PUT", "/file", { file }, { values, version });
    if (answer.status === 409 && !tries) {
      await read();
    } else if (answer.faults) {
      return notify("file", "fail", [tr("Not saved."), ...answer.faults.map((fault) => form.faultText(fault))]);
    } else {
      draft.follow(answer, values);
      form.markEdits();
      showState();
      if (!draft.edited) byId("state").textContent = tr("Saved");
      return;
    }
  }
}

async function downloadPdf() {
  if (byId("pdf").hasAttribute("aria-busy")) return;
  withdraw("pdf");
  byId("pdf").setAttribute("aria-busy", "true");
  const making = start("/pdf", tr("Making the PDF…"));
  byId("progress").append(making.line);
  const answer = await making.answer;
  byId("pdf").removeAttribute("aria-busy");
  if (!answer) return;
  const faults = answer.faults?.slice(0, 3).map((fault) => form.faultText(fault));
  if (faults) return notify("pdf", "fail", [tr("No PDF was made."), ...faults]);
  const link = element("a", {
    href: URL.createObjectURL(answer.pdf),
    download: file.replace(/^.*\/|\.\w+$/g, "") + ".pdf",
  });
  link.click();
  setTimeout(URL.revokeObjectURL, 60_000, link.href);
}

function undo(redo) {
  const step = draft.undo(redo);
  if (!step) return;
  rebuild();
  form.showRenumbering(step.id);
  form.focus(dotted(step.path));
}

// Escape goes from the form to what can be done about the verdict, and back.
function crossOver() {
  if (!byId("form").contains(document.activeElement)) return form.returnFocus();
  (document.querySelector("#suggestions:not([hidden]) [data-key]:enabled") ?? byId("report")).focus();
}

function shortcut(event) {
  if (event.key === "Escape") return crossOver();
  const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
  const ownUndo = event.target.matches?.("textarea, input:not([name])"); // which goes word by word
  if (key === "s") inTurn(save);
  else if ((key === "z" || key === "y") && !ownUndo) undo(key === "y" || event.shiftKey);
  else return;
  event.preventDefault();
}

byId("save").onclick = () => inTurn(save);
byId("pdf").onclick = downloadPdf;
byId("undo").onclick = () => undo(false);
addEventListener("keydown", shortcut);
onKeyInReport(shortcut);
addEventListener("beforeunload", (event) => draft.edited && event.preventDefault());

// The socket closes when the server stops, and also as the page is left.
function listen(again) {
  const changes = new WebSocket(`ws://${location.host}${address("/changes", { file, tab })}`);
  changes.onopen = () => inTurn(() => read(again));
  changes.onmessage = ({ data }) => inTurn(() => read(data !== "file"));
  changes.onclose = async () => {
    await pause(RETRY / 2);
    notify("server", "fail", [gone()]);
    while (!(await ask("GET", "/file", { file })).status) await pause(RETRY);
    withdraw("server");
    withdraw("file");
    listen(true);
  };
}

listen(false);
inTurn(() => read(false));
