// Shows each report in the frame. Only the blocks that differ are replaced, so fonts, scroll and selection stay.

import { byId } from "./dom.js";
import { tr } from "./words.js";

const frame = byId("report");
export const frameLoaded = new Promise((resolve) => {
  if (frame.contentDocument.URL !== "about:blank" && frame.contentDocument.readyState === "complete") resolve();
  else frame.addEventListener("load", resolve, { once: true });
});
const MARKS = `
  .step.moved mark, tr.moved > :nth-child(2) { background: #ffe9a3 !important; }
  table.data tr.moved > * { background: #fff4cf !important; }
  [data-key] { scroll-margin-top: 3em; }`;
const sources = new WeakMap(); // each block's markup as it came, before any mark

// Marks what differs from the `earlier` report. Gives the name of each result as the page has it, and its tables.
export function showReport(html, results, earlier) {
  const [page, next] = [frame.contentDocument, new DOMParser().parseFromString(html, "text/html")];
  const restoreScroll = holdScroll(page);
  const marks = Object.assign(next.createElement("style"), { textContent: MARKS });
  next.head.append(marks);
  for (const link of next.querySelectorAll("a[href]:not([href^='#'])")) link.target = "_blank";
  page.documentElement.lang = next.documentElement.lang;
  page.body.className = next.body.className;
  update(page.head, next.head);
  const [main, nextMain] = [page, next].map((each) => each.querySelector("body > main:only-child"));
  update(main && nextMain ? main : page.body, main && nextMain ? nextMain : next.body);
  markMoved(page, results, earlier?.results);
  const tables = markRows(page, earlier?.tables);
  restoreScroll();
  const steps = [...page.querySelectorAll(".step[data-key]")];
  return { names: new Map(steps.map((step) => [step.dataset.key, nameOf(step)])), tables };
}

export function scrollToKey(key) {
  const page = frame.contentDocument;
  const named = [...page.querySelectorAll("[data-key]")].filter((node) => node.dataset.key === key);
  const linked = named.map((node) => node.querySelector("a[href^='#']")).find(Boolean);
  const target = (linked && page.getElementById(linked.hash.slice(1))) ?? named.at(-1) ?? page.body;
  target.scrollIntoView();
}

// Keys pressed in the frame do not reach the page around it.
export async function onKeyInReport(listener) {
  await frameLoaded;
  frame.contentDocument.addEventListener("keydown", listener);
}

function update(parent, wanted) {
  const spare = Map.groupBy(parent.children, (node) => sources.get(node) ?? node.outerHTML);
  const nodes = [...wanted.children].map((node) => {
    const source = node.outerHTML;
    const used = spare.get(source)?.shift() ?? node;
    sources.set(used, source);
    return used;
  });
  for (const unused of [...spare.values()].flat()) unused.remove();
  let cursor = parent.firstElementChild;
  for (const node of nodes) {
    if (node === cursor) cursor = cursor.nextElementSibling;
    else parent.insertBefore(node, cursor);
  }
}

// What was being read stays where it is, though the blocks above it grow or shrink.
function holdScroll(page) {
  const view = page.defaultView;
  const scrolled = view.scrollY;
  const landmarks = () => [...page.querySelectorAll(".step[data-key], h2[id]")];
  const name = (node) => node.dataset.key ?? node.id;
  const inView = scrolled ? landmarks().map((node) => [name(node), node.getBoundingClientRect().top]) : [];
  const held = inView.filter(([, top]) => top >= 0 && top < view.innerHeight);
  return () => {
    const now = new Map(landmarks().map((node) => [name(node), node]));
    const [key, top] = held.find(([each]) => now.has(each)) ?? [];
    if (key) view.scrollBy(0, now.get(key).getBoundingClientRect().top - top);
    else if (scrolled) view.scrollTo(0, scrolled);
  };
}

function markMoved(page, results, previous) {
  const moved = (key) => {
    const [was, is] = [previous?.[key], results[key]];
    if (!was || !is || was.unit !== is.unit) return false;
    if (typeof is.value !== "number") return String(was.value) !== String(is.value);
    return Math.abs(is.value - was.value) > 1e-6 * Math.abs(was.value);
  };
  for (const node of page.querySelectorAll("[data-key]")) {
    const { key } = node.dataset;
    mark(node, moved(key), previous?.[key]?.text);
  }
}

// A table's rows have no keys. Each is compared with the row that had its name, whatever its number.
function markRows(page, previous) {
  const tables = new Map();
  for (const table of page.querySelectorAll("table.data")) {
    let name = table.tHead?.textContent ?? "";
    while (tables.has(name)) name += "+";
    const nodes = [...table.tBodies].flatMap((body) => [...body.rows]);
    const texts = nodes.map((row) => [...row.cells].map((cell) => cell.textContent));
    const isNumbered = texts.every((cells, index) => cells.length > 1 && cells[0] === String(index + 1));
    const rows = texts.map((cells) => cells.slice(isNumbered ? 1 : 0));
    tables.set(name, rows);
    const before = previous?.get(name);
    nodes.forEach((node, index) => {
      const cells = rows[index];
      const namesakes = before?.filter((old) => old[0] === cells[0]) ?? [];
      const old = namesakes[rows.slice(0, index).filter((other) => other[0] === cells[0]).length];
      const was = old?.filter((text, column) => text !== cells[column]).join("; ");
      mark(node, Boolean(before) && was !== "", was);
    });
  }
  return tables;
}

function mark(node, moved, was) {
  if (node.classList.toggle("moved", moved) && was) node.title = tr("Was {value}", { value: was });
  else node.removeAttribute("title");
}

function nameOf(step) {
  const name = step.querySelector(".name")?.cloneNode(true);
  name?.querySelector("cite")?.remove();
  return name?.textContent.trim() ?? "";
}
