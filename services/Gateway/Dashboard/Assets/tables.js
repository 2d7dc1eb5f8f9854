// Tables fit their card. One that is too wide is first set tighter, and then each of its rows becomes a block of labelled values.
// A table by period keeps its shape, and scrolls beside its first column.

function fitTables() {
  for (const table of all("main table:not(.grid table, .mapping table)")) {
    const room = table.parentElement;
    if (table.fittedTo === room.clientWidth) continue;
    const isTooWide = () => room.scrollWidth > room.clientWidth + 1;
    table.classList.remove("tight", "stacked", "scrolls");
    if (isTooWide()) tighten(table);
    if (isTooWide() && table.matches(".by-period")) table.classList.add("scrolls");
    else if (isTooWide()) stack(table);
    table.fittedTo = room.clientWidth;
  }
}

function tighten(table) {
  for (const cell of all("td:not(.figure)", table)) cell.classList.toggle("long", cell.textContent.trim().length > 30);
  table.classList.add("tight");
}

function stack(table) {
  const [first, ...others] = table.rows;
  const hasHeadings = first.cells[0].matches("th");
  first.classList.toggle("headings", hasHeadings);
  for (const row of hasHeadings ? others : []) {
    for (const cell of row.cells) cell.dataset.label = first.cells[cell.cellIndex]?.textContent.trim() ?? "";
  }
  table.classList.add("stacked");
}

whenShown(fitTables);
addEventListener("resize", fitTables);
document.addEventListener("toggle", fitTables, true);
