"use strict";
document.documentElement.classList.add("scripted");

// reveal scrolls box, and never the page, until item is in view.
function reveal(box, item, margin) {
  const outer = box.getBoundingClientRect();
  const inner = item.getBoundingClientRect();
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    box.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
}

// sourcePane copies the files of the listing, and shows one at a time.
function sourcePane(player, listing, suspects) {
  const lines = new Map();
  const files = listing.map((original) => {
    const file = original.cloneNode(true);
    for (const line of file.querySelectorAll(".line")) {
      lines.set(line.id, line);
      line.classList.toggle("blamed", suspects.includes(line.id));
      line.removeAttribute("id");
    }
    file.hidden = original !== listing[0];
    player.append(file);
    return file;
  });
  return {
    line: (anchor) => lines.get(anchor),
    show(line) {
      for (const file of files) file.hidden = !file.contains(line);
      reveal(line.closest(".code"), line, 40);
    },
    clear() {
      for (const chip of player.querySelectorAll(".line .chip")) chip.remove();
      for (const line of player.querySelectorAll(".line.now")) {
        line.classList.remove("now");
      }
    },
  };
}

// statePane shows the state after a row, and marks what that row changed. A part
// that does not exist yet keeps its place, so that the others do not move.
function statePane(player, rows) {
  const parts = [...player.querySelectorAll(".state > div")];
  const changes = rows.map((row) => JSON.parse(row.dataset.changes ?? "[]"));
  const after = (n) => new Map(changes.slice(0, n + 1).flat().map(([i, value]) => [Number(i), value]));
  return (n) => {
    const before = after(n - 1), now = after(n);
    parts.forEach((part, i) => {
      part.querySelector("dd").textContent = now.get(i) || "–";
      part.classList.toggle("absent", !now.get(i));
      part.classList.toggle("changed", Boolean(before.get(i)) && before.get(i) !== now.get(i));
    });
  };
}

function setUp(player, listing) {
  const timeline = player.querySelector(".timeline");
  const rows = [...timeline.querySelectorAll("li")];
  const slider = player.querySelector("input");
  const buttons = [...player.querySelectorAll("[data-move]")];
  const suspects = player.dataset.suspects.split(" ");
  const source = sourcePane(player, listing, suspects);
  const showState = statePane(player, rows);
  const hue = (row) => getComputedStyle(row).getPropertyValue("--hue");
  const clamp = (n) => Math.max(0, Math.min(rows.length - 1, n));
  let current = 0;

  // Every thread that is inside a call gets a mark on the line it ran last.
  function markThreads() {
    const latest = new Map();
    for (const row of rows.slice(0, current + 1)) {
      if (row.classList.contains("call")) latest.delete(row.dataset.lane);
      else if (row.dataset.lane && row.dataset.at) latest.set(row.dataset.lane, row);
    }
    const now = rows[current];
    if (now.dataset.lane && now.dataset.at) latest.set(now.dataset.lane, now);
    source.clear();
    for (const row of latest.values()) {
      const chip = row.querySelector(".who").cloneNode(true);
      chip.className = "chip";
      chip.style.setProperty("--hue", hue(row));
      source.line(row.dataset.at).append(chip);
    }
    // A note has no line of its own, and stays where its thread is.
    const placed = rows.slice(0, current + 1).findLast((row) =>
      row.dataset.lane === now.dataset.lane && (row.dataset.at || row.classList.contains("call")));
    const line = source.line(placed?.dataset.at);
    if (line) {
      line.classList.add("now");
      line.style.setProperty("--hue", hue(now));
      source.show(line);
    }
  }

  function go(n) {
    const focused = rows.includes(document.activeElement);
    rows[current].removeAttribute("aria-current");
    rows[current].tabIndex = -1;
    current = clamp(n);
    const row = rows[current];
    row.setAttribute("aria-current", "step");
    row.tabIndex = 0;
    if (focused) row.focus({ preventScroll: true });
    slider.value = current + 1;
    slider.setAttribute("aria-valuetext", row.textContent);
    player.querySelector("output").textContent = `${current + 1} / ${rows.length}`;
    for (const button of buttons) {
      button.setAttribute("aria-disabled", clamp(current + Number(button.dataset.move)) === current);
    }
    reveal(timeline, row, 48);
    if (current === rows.length - 1) timeline.scrollTop = timeline.scrollHeight;
    markThreads();
    showState(current);
  }

  rows.forEach((row, i) => {
    row.tabIndex = -1;
    row.addEventListener("click", () => go(i));
  });
  for (const button of buttons) {
    button.addEventListener("click", () => go(current + Number(button.dataset.move)));
  }
  slider.addEventListener("input", () => go(slider.value - 1));
  const blamed = source.line(suspects[0]);
  if (blamed) source.show(blamed);
  go(0);
  return { element: player, move: (by) => go(current + by) };
}

// A lab's page has a listing for each problem.
const listings = new Map([...document.querySelectorAll(".player")].map((player) =>
  [player, [...(player.closest(".problem") ?? document).querySelectorAll(".file")]]));
const players = [...listings].map(([player, listing]) => setUp(player, listing));

function visibleHeight(player) {
  const box = player.element.getBoundingClientRect();
  return Math.min(box.bottom, innerHeight) - Math.max(box.top, 0);
}

// Left and right step through the schedule in view. The keys that also scroll
// the page do so only while the focus is in a player.
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (event.target.closest("input, .code, .trace, .state")) return;
  const moves = { ArrowLeft: -1, ArrowRight: 1 };
  let player = players.find((p) => p.element.contains(event.target));
  if (player) Object.assign(moves, { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity });
  player ??= players.filter((p) => visibleHeight(p) > 0).sort((a, b) => visibleHeight(b) - visibleHeight(a))[0];
  if (player && event.key in moves) {
    event.preventDefault();
    player.move(moves[event.key]);
  }
});
