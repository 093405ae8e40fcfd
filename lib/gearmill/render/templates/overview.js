const body = document.querySelector("tbody"), rows = [...body.rows];
const boxes = [...document.querySelectorAll(".filters input")], headings = [...document.querySelectorAll("thead th")];
const collator = new Intl.Collator("en", { numeric: true });
// The view is kept in the page's entry of the history, so that Back and Reload return to it.
const view = { hidden: [], column: null, sign: 1, ...history.state };

// Numbers come before words, and empty cells come last, in either direction.
function compare(a, b) {
  const group = cell => ("sort" in cell.dataset ? 0 : cell.textContent ? 1 : 2);
  if (group(a) !== group(b)) return group(a) - group(b);
  return view.sign * (group(a) ? collator.compare(a.textContent, b.textContent) : a.dataset.sort - b.dataset.sort);
}

function show() {
  for (const box of boxes) box.checked = !view.hidden.includes(box.value);
  for (const row of rows) row.hidden = view.hidden.includes(row.dataset.status);
  const column = headings.findIndex(heading => heading.textContent === view.column);
  for (const heading of headings) heading.removeAttribute("aria-sort");
  if (column < 0) return;
  headings[column].setAttribute("aria-sort", view.sign > 0 ? "ascending" : "descending");
  body.append(...rows.sort((a, b) => compare(a.cells[column], b.cells[column])));
}

function change(to) {
  history.replaceState(Object.assign(view, to), "");
  show();
}

for (const box of boxes) {
  box.onchange = () => change({ hidden: boxes.filter(each => !each.checked).map(each => each.value) });
}
for (const button of document.querySelectorAll("th button")) {
  const column = button.textContent;
  button.onclick = () => change({ column, sign: column === view.column ? -view.sign : 1 });
}
show();
