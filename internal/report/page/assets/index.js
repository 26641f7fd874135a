"use strict";
document.documentElement.classList.add("scripted");

const byId = (id) => document.getElementById(id);
const body = document.querySelector("tbody");
const filters = [...document.querySelectorAll("[data-filter]")];
// Searching for "jose" finds "José".
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const rows = [...body.rows].map((element) => ({
  element,
  tags: element.dataset.tags.split(" "),
  text: plain([...element.cells].map((cell) => cell.textContent).join(" ")),
}));
let filter = null;

function update() {
  const words = plain(byId("search").value).split(/\s+/);
  let shown = 0;
  for (const row of rows) {
    const matches = (!filter || row.tags.includes(filter.filter)) && words.every((word) => row.text.includes(word));
    row.element.hidden = !matches;
    if (matches) shown++;
  }
  byId("shown").textContent = shown === rows.length ? shown : `${shown} of ${rows.length}`;
  byId("nobody").hidden = shown > 0;
  byId("clear").hidden = !filter;
  if (filter) {
    byId("clear").textContent = `${filter.label} ×`;
    byId("clear").setAttribute("aria-label", `Clear the filter: ${filter.label}`);
  }
  for (const button of filters) button.setAttribute("aria-pressed", button.dataset.filter === filter?.filter);
}

for (const button of filters) {
  button.addEventListener("click", () => {
    filter = button.dataset.filter === filter?.filter ? null : button.dataset;
    byId("search").value = "";
    update();
    if (filter) {
      byId("submissions").scrollIntoView();
      byId("clear").focus({ preventScroll: true });
    }
  });
}
byId("clear").addEventListener("click", () => {
  filter = null;
  update();
  byId("search").focus();
});
byId("search").addEventListener("input", update);
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== byId("search") && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    byId("search").focus();
  }
});

const headers = [...document.querySelectorAll("thead th")];
const collator = new Intl.Collator(undefined, { numeric: true });
headers.forEach((header, column) => {
  const button = header.querySelector("button");
  const numeric = "numeric" in button.dataset;
  const key = (cell) => (numeric ? Number(cell.dataset.value) : cell.textContent.trim());
  const compare = numeric ? (a, b) => a - b : collator.compare;
  button.addEventListener("click", () => {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of headers) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const keyed = rows.map(({ element }) => ({ element, key: key(element.cells[column]) }));
    keyed.sort((a, b) => sign * compare(a.key, b.key));
    body.replaceChildren(...keyed.map(({ element }) => element));
  });
});

// The long tail of rare faults would push the table far down the page.
const rare = [...document.querySelectorAll(".group")].slice(8);
if (rare.length > 1) {
  const more = byId("more-groups");
  const fold = (folded) => {
    for (const group of rare) group.hidden = folded;
    more.parentElement.hidden = !folded;
  };
  fold(true);
  more.addEventListener("click", () => {
    fold(false);
    rare[0].querySelector("summary").focus();
  });
}

update();
// The browser restores the search box after the script has run.
addEventListener("pageshow", update);
