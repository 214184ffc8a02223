const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const [words, state, shown] = ["words", "state", "shown"].map((id) => document.getElementById(id));
const entries = [...document.querySelectorAll("article")].map((element) => ({
  element,
  text: plain(element.dataset.words),
  states: element.dataset.states.split(" "),
}));

function filter() {
  const terms = plain(words.value).split(/\s+/).filter(Boolean);
  const wanted = state.value.split(" ").filter(Boolean);
  const owners = new Set();
  let count = 0;
  for (const { element, text, states } of entries) {
    const named = terms.every((term) => text.includes(term));
    element.hidden = !named || (wanted.length > 0 && !wanted.some((each) => states.includes(each)));
    if (named) owners.add(element.dataset.owner);
    if (!element.hidden) count += 1;
  }
  for (const row of document.querySelectorAll(".list [data-owner]")) {
    row.hidden = terms.length > 0 && !owners.has(row.dataset.owner);
  }
  shown.textContent = shown.dataset.pattern.replace("{shown}", count).replace("{count}", entries.length);
}

document.getElementById("filter").addEventListener("submit", (event) => event.preventDefault());
words.addEventListener("input", filter);
state.addEventListener("change", filter);
window.addEventListener("pageshow", filter);
