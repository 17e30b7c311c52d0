const table = document.getElementById("table");
const kind = document.getElementById("kind");
const doubt = document.getElementById("doubt");
const search = document.getElementById("search");
const headings = [...table.tHead.rows[0].cells];
// Each fragment is a <tbody>: its own row, then the row that it opens.
const fragments = [...table.tBodies];

function filter() {
  for (const fragment of fragments) {
    const isOfKind = !kind.value || fragment.dataset.kind === kind.value;
    const text = fragment.rows[0].cells[0].textContent;
    // The choice is a least doubt or a tag. No choice is the number 0.
    const isInDoubt =
      Number(fragment.dataset.doubt) >= Number(doubt.value) ||
      fragment.dataset.tags.split(" ").includes(doubt.value);
    fragment.hidden = !(isOfKind && isInDoubt && text.includes(search.value.trim()));
  }
  const shown = fragments.filter((fragment) => !fragment.hidden).length;
  document.getElementById("shown").textContent = `${shown} of ${fragments.length} shown`;
}

function sortBy(heading) {
  const isNumber = heading.classList.contains("number");
  const before = heading.getAttribute("aria-sort");
  const descending = before ? before === "ascending" : isNumber;
  const collator = new Intl.Collator(search.lang || undefined);
  const compare = (a, b) =>
    isNumber ? a.dataset.order - b.dataset.order : collator.compare(a.textContent, b.textContent);
  const cell = (fragment) => fragment.rows[0].cells[heading.cellIndex];
  const sign = descending ? -1 : 1;
  table.append(...[...fragments].sort((a, b) => sign * compare(cell(a), cell(b))));
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
}

function toggle(button) {
  const details = button.closest("tbody").rows[1];
  details.hidden = !details.hidden;
  button.setAttribute("aria-expanded", !details.hidden);
}

table.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.closest("thead")) sortBy(button.parentElement);
  else if (button) toggle(button);
});
kind.addEventListener("change", filter);
doubt.addEventListener("change", filter);
search.addEventListener("input", filter);
filter();
