// Says that a form is on its way, if its answer is slow. The server sees to it that a second click does nothing.
let waiting;

addEventListener("submit", event => {
  if (event.target.method !== "post" || waiting) {
    return;
  }
  const note = Object.assign(document.createElement("p"), {
    className: "note working",
    role: "status",
    textContent: "This is under way. Its result will show here.",
  });
  waiting = { note, timer: setTimeout(() => document.body.append(note), 400) };
});

// The browser may bring this very page back.
addEventListener("pageshow", () => {
  clearTimeout(waiting?.timer);
  waiting?.note.remove();
  waiting = undefined;
});

addEventListener("click", event => {
  if (event.target.matches("[data-print]")) {
    print();
  }
  if (event.target.matches("[data-all]")) {
    for (const box of event.target.closest("table").querySelectorAll("tbody [type=checkbox]")) {
      box.checked = event.target.checked;
    }
  }
});

document.querySelectorAll("[data-print], [data-all]").forEach(control => control.hidden = false);
