// The page's own words, in the language of the design, or of the browser where there is none.

const catalogues = JSON.parse(document.body.dataset.texts);
export let language = "en";

// The translators' tool finds each text that is written out in a call of this.
export const tr = (text, values = {}) =>
  (catalogues[language][text] ?? text).replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole);

export function speak(wanted) {
  language = document.documentElement.lang = Object.hasOwn(catalogues, wanted) ? wanted : "en";
  for (const node of document.querySelectorAll("[data-text]")) node.textContent = tr(node.dataset.text);
  for (const node of document.querySelectorAll("[data-label]")) node.ariaLabel = tr(node.dataset.label);
}

const stem = (name) => name.split("-")[0];
const spoken = navigator.languages.map((name) => Object.keys(catalogues).find((each) => stem(each) === stem(name)));
speak(spoken.find(Boolean));
