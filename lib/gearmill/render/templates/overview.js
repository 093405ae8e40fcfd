const body = document.querySelector("tbody");
for (const box of document.querySelectorAll(".filters input")) {
  box.onchange = () => {
    for (const row of body.rows) if (row.dataset.status === box.value) row.hidden = !box.checked;
  };
}
for (const button of document.querySelectorAll("th button")) {
  button.onclick = () => {
    const heading = button.parentNode, sign = heading.ariaSort === "ascending" ? -1 : 1;
    const key = row => row.cells[heading.cellIndex].dataset.sort ?? row.cells[heading.cellIndex].textContent;
    const number = row => parseFloat(key(row).replace(",", "."));
    for (const other of heading.parentNode.cells) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const order = (a, b) => number(a) - number(b) || key(a).localeCompare(key(b), "en", { numeric: true });
    body.append(...[...body.rows].sort((a, b) => sign * order(a, b)));
  };
}
