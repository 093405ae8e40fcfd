// Around the report: the verdict above it, the faults that make it stale, and the suggestions below it.

import { badge, button, byId, element, fill, prose } from "./dom.js";
import { scrollToKey } from "./report.js";
import { tr } from "./words.js";

const output = document.querySelector(".output");
const LISTED = 4;
let hasReport = false;

export function showWorking(working) {
  output.setAttribute("aria-busy", working);
}

// `earlier` are the findings from before the edit began.
export function showVerdict(findings, earlier, form) {
  const { verdict, governing, limited, others } = findings;
  const before = earlier?.governing;
  const was = before?.margin && before.key === governing?.key && before.margin !== governing.margin && before.margin;
  const link = (check, ...text) => button(text, () => scrollToKey(check.key), { class: "link" });
  const more = others.length > 1 ? ` ${tr("and {count} more", { count: others.length - 1 })}` : "";
  // The verdict is of the value that was found, and not of the one in its field.
  const solved = Object.entries(findings.chosen).filter(([, { solved }]) => solved);
  fill(
    byId("verdict"),
    badge(verdict),
    solved.map(([key, { text }]) =>
      element("span", { class: "solved" }, tr("at {value} ({name}, solved)", { value: text, name: form.nameOf(key) })),
    ),
    limited && element("span", { class: "by" }, tr("set by")),
    governing && link(governing, governing.name),
    governing?.margin && element("span", { class: "margin" }, `${tr("margin")} `, element("b", {}, governing.margin)),
    was && element("span", { class: "was" }, tr("was {value}", { value: was })),
    others.length &&
      element(
        "span",
        { class: "others" },
        link(others[0], verdict === "fail" ? tr("Also") : tr("Warning"), ": ", others[0].name, more),
      ),
  );
  byId("verdict").className = verdict;
  byId("faults").hidden = true;
  output.classList.remove("stale");
  hasReport = true;
}

export function showStale(faults, form) {
  const placed = (fault) => fault.key && !fault.place && form.placeOf(fault.key);
  const missing = faults.filter((fault) => placed(fault) && fault.missing);
  const wrong = faults.filter((fault) => !missing.includes(fault));
  const link = (fault) => button(form.nameOf(fault.key), () => form.focus(fault.key), { class: "link" });
  const lines = wrong
    .slice(0, LISTED)
    .map((fault) =>
      element("p", {}, placed(fault) ? [link(fault), ": ", prose(fault.message)] : prose(form.faultText(fault))),
    );
  fill(
    byId("faults"),
    hasReport && element("strong", {}, tr("Stale: this report is of the last values that could be worked.")),
    lines,
    wrong.length > LISTED && element("p", {}, tr("and {count} more", { count: wrong.length - LISTED }), "."),
    missing.length &&
      element(
        "p",
        {},
        `${tr("Still needed")}: `,
        missing.map((fault, index) => [index && ", ", link(fault)]),
        ".",
      ),
  );
  outdateReport(wrong.length ? "fail" : "warn", tr("The report appears here once the inputs are complete."));
}

export function showCancelled(again) {
  const said = hasReport ? tr("Cancelled: this report is of earlier values.") : tr("Cancelled.");
  fill(byId("faults"), element("strong", {}, said), " ", button(tr("Run again"), again));
  outdateReport("warn", "");
}

function outdateReport(tone, inPlaceOfOne) {
  byId("faults").hidden = false;
  byId("faults").className = tone;
  if (hasReport) output.classList.add("stale");
  else byId("verdict").textContent = inPlaceOfOne;
}

export function showSearch(...line) {
  byId("suggestions").hidden = false;
  fill(byId("suggestions"), element("span", {}, tr("Looking for a single change that passes…")), line);
}

export function showSuggestions({ faults, changes, load, least_load: leastLoad }, form) {
  const offer = ({ key, value, warnings }) => {
    const shown = form.placeOf(key)?.field.choices?.find(([name]) => name === value)?.[1] ?? value;
    const caution = warnings.length && element("small", {}, ` (${tr("warns")}: ${warnings.join("; ")})`);
    return button([`${form.nameOf(key)} `, element("b", {}, shown), caution], () => form.apply(key, value), {
      "data-key": key,
    });
  };
  const say = (text) => element("span", {}, text);
  const node = byId("suggestions");
  if (faults) fill(node, say(faults.map((fault) => form.faultText(fault)).join(" ")));
  else if (changes.length) fill(node, say(tr("Passes with")), changes.map(offer));
  else
    fill(
      node,
      say(tr("No single change of a size or material makes it pass.")),
      load && [say(tr("It can carry")), offer(load)],
      leastLoad && [say(tr("It needs at least")), offer(leastLoad)],
    );
}

// They were tried on other values than those in the form now.
export function outdateSuggestions() {
  for (const offer of byId("suggestions").querySelectorAll("button")) offer.disabled = true;
}

export function hideSuggestions() {
  byId("suggestions").hidden = true;
}
