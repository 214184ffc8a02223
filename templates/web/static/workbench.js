"use strict";
const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const filled = (element, values) => element.dataset.pattern.replace(/\{(\w+)\}/g, (_, key) => values[key]);

// The token has become a cookie, and need not stay in the address bar or the history.
if (new URLSearchParams(location.search).has("token")) history.replaceState(null, "", location.pathname);

for (const button of all("[data-back]")) button.addEventListener("click", () => history.back());

function filtering(words) {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const rows = all("[data-words]").map((row) => [row, plain(row.dataset.words)]);
  const filter = () => {
    const terms = plain(words.value).split(/\s+/);
    const state = one("[name=state]:checked")?.value;
    for (const [row, text] of rows) {
      row.hidden = !terms.every((term) => text.includes(term)) || Boolean(state && row.dataset.state !== state);
      if (row.hidden) for (const box of row.querySelectorAll(":checked")) box.checked = false; // none is approved unseen
    }
    one("#shown").textContent = filled(one("#shown"), { shown: rows.filter(([row]) => !row.hidden).length, count: rows.length });
  };
  for (const field of [words, ...all("[name=state]")]) field.addEventListener("input", filter);
  addEventListener("pageshow", filter);
  addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.target.matches("input:not([type=radio]), textarea, select")) {
      event.preventDefault();
      words.focus();
    }
  });
}

function choosingAll(box) {
  box.addEventListener("change", () => {
    for (const each of all("tr:not([hidden]) [name=seen]")) each.checked = box.checked;
  });
}

function dropping(form) {
  const input = one("#files");
  const upload = () => {
    const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
    input.setCustomValidity(size > form.dataset.most ? form.dataset.large : "");
    if (input.files.length) form.requestSubmit();
  };
  input.addEventListener("change", upload);
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      event.preventDefault();
      form.classList.toggle("over", type === "dragover");
      if (type === "drop") {
        input.files = event.dataTransfer.files;
        upload();
      }
    });
  }
}

async function following(form) {
  const job = await fetch(form.dataset.progress).then((answer) => answer.json()).catch(() => null);
  if (job && !job.running) return location.reload();
  if (job?.total) {
    Object.assign(form.querySelector("progress"), { max: job.total, value: job.done });
    form.querySelector("output").textContent = filled(form.querySelector("output"), job);
  }
  setTimeout(following, 500, form);
}

function editing(form) {
  let unsaved = "unsaved" in form.dataset;
  form.addEventListener("input", () => (unsaved = true));
  form.addEventListener("submit", () => (unsaved = false));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s") {
      event.preventDefault();
      one("#save")?.click();
    }
  });
}

function previewing(place) {
  const show = async (link) => {
    for (const each of all("[data-preview]")) each.setAttribute("aria-current", each === link);
    place.textContent = place.dataset.waiting;
    const html = await fetch(link.href).then((answer) => answer.text());
    if (link.getAttribute("aria-current") !== "true") return;
    const page = new DOMParser().parseFromString(html, "text/html");
    place.replaceChildren(...(page.querySelector("main") ?? page.body).children);
  };
  for (const link of all("[data-preview]")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      show(link);
    });
  }
  show(one("[data-preview][aria-current]"));
}

const parts = { "#words": filtering, "[data-all]": choosingAll, ".drop": dropping, "[data-progress]": following, "#editor": editing, "#preview": previewing };
for (const [selector, start] of Object.entries(parts)) if (one(selector)) start(one(selector));
