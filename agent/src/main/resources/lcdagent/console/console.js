// Everything that comes from the broker is untrusted, and goes into the page only as text.

import { paint, place, release } from "./glass.js";

const ORDER = ["fault", "offline", "degraded", "ok"];
const BLINK_MILLIS = 400;
const PAINT_BUDGET_MILLIS = 6;

const $ = (id) => document.getElementById(id);
const setup = await (await fetch("api/setup")).json();
const cards = new Map();
const inView = new Set();
const unpainted = new Set();
const collator = new Intl.Collator(undefined, { numeric: true });

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    const card = cards.get(target.dataset.id);
    if (card?.element === target && isIntersecting) {
      inView.add(card);
      repaint(card);
    } else if (card?.element === target) {
      inView.delete(card);
      release(card.canvas);
    }
  }
}, { rootMargin: "400px" });

/** Only cards in view are filled in and painted, and only a few in each frame. */
function repaint(card) {
  if (inView.has(card) && unpainted.size === 0) requestAnimationFrame(paintSome);
  if (inView.has(card)) unpainted.add(card);
}

function paintSome() {
  const end = performance.now() + PAINT_BUDGET_MILLIS;
  for (const card of unpainted) {
    if (performance.now() > end) return void requestAnimationFrame(paintSome);
    unpainted.delete(card);
    if (inView.has(card)) {
      fill(card);
      paint(card.canvas, card.display, setup);
    }
  }
}

function add(id) {
  const element = $("card").content.firstElementChild.cloneNode(true);
  element.dataset.id = id;
  element.querySelector(".id").textContent = id;
  element.querySelector(".id").onclick = () => {
    $("target").value = id;
    $("text").focus();
  };
  const card = { id, element, canvas: element.querySelector("canvas") };
  cards.set(id, card);
  observer.observe(element);
  return card;
}

function remove(id) {
  const card = cards.get(id);
  observer.unobserve(card.element);
  card.element.remove();
  inView.delete(card);
  cards.delete(id);
}

/** Returns whether the order of the cards may have changed. */
function update(display) {
  const card = cards.get(display.id) ?? add(display.id);
  const state = display.online ? (display.status?.state ?? "ok") : "offline";
  const moved = state !== card.state;
  const text = display.screen?.lines.join("\n") ?? "";
  Object.assign(card, { display, state, words: [display.id, state, display.status?.detail, text].join("\n").toLowerCase() });
  card.canvas.ariaLabel = text;
  if (moved) {
    card.element.dataset.state = card.element.querySelector(".state").textContent = state;
    place(card.canvas, display);
  }
  repaint(card);
  return moved;
}

function fill({ element, canvas, display }) {
  const { status, telemetry } = display;
  const figure = (key, format) => (key in telemetry ? format(telemetry[key]) : "–");
  const count = (number) => number.toLocaleString();
  const figures = [
    figure("busy_ratio", (ratio) => `${(100 * ratio).toFixed(2)}%`),
    figure("latency_p50_seconds", (seconds) => `${(1000 * seconds).toFixed(1)} ms`),
    figure("repairs_total", count),
    figure("corruptions_total", count),
  ];
  element.querySelectorAll("dd").forEach((cell, index) => (cell.textContent = figures[index]));
  element.querySelector(".detail").textContent = display.online ? (status?.detail.slice(0, 400) ?? "") : "";
  element.querySelector(".makeup").textContent =
    [status?.size, status?.bus, status?.timing, status?.page && `page ${status.page}`].filter(Boolean).join(" · ");
  place(canvas, display);
}

/** Moves only the cards that are out of place. */
function sort() {
  const rank = (card) => ORDER.indexOf(card.state);
  let next = $("displays").firstElementChild;
  for (const { element } of [...cards.values()].sort((a, b) => rank(a) - rank(b) || collator.compare(a.id, b.id))) {
    if (element === next) next = next.nextElementSibling;
    else $("displays").insertBefore(element, next);
  }
}

function filter() {
  const wanted = $("filter").value.trim().toLowerCase();
  const counts = Object.fromEntries(ORDER.map((state) => [state, 0]));
  let shown = 0;
  for (const card of cards.values()) {
    const hidden = !card.words.includes(wanted);
    if (card.element.hidden !== hidden) card.element.hidden = hidden;
    shown += hidden ? 0 : 1;
    counts[card.state]++;
  }
  $("summary").textContent = ORDER.filter((state) => counts[state]).map((state) => `${counts[state]} ${state}`).join(" · ");
  $("empty").hidden = shown > 0;
  $("empty").textContent = cards.size ? "No display matches the filter." : "No display is on this broker yet.";
  if (cards.size === 1 && !$("target").value && document.activeElement !== $("target")) [$("target").value] = cards.keys();
}

function showProblem(problem) {
  $("problem").textContent = problem;
  $("problem").hidden = !problem;
  $("displays").classList.toggle("stale", Boolean(problem));
}

function listen() {
  const events = new EventSource("api/events");
  events.onmessage = ({ data }) => {
    const { first, problem, changed, removed } = JSON.parse(data);
    (first ? [...cards.keys()] : removed).forEach(remove);
    if (changed.map(update).includes(true)) sort();
    filter();
    showProblem(problem);
  };
  // A browser retries a lost stream by itself, but not a refused one.
  events.onerror = () => {
    events.close();
    showProblem("The console cannot be reached, so this may be out of date. Trying again.");
    setTimeout(listen, 2000);
  };
}

async function send(event) {
  event.preventDefault();
  const show = (text, refused) => Object.assign($("outcome"), { textContent: text, className: refused ? "refused" : "" });
  const id = $("target").value.trim();
  show("Sending…", false);
  try {
    const response = await fetch("api/send", {
      method: "POST",
      headers: { "Content-Type": "application/json", ...($("token").value && { Authorization: `Bearer ${$("token").value}` }) },
      body: JSON.stringify({ id, text: $("text").value, notify: $("notify").checked }),
    });
    const { ok, error } = await response.json();
    show(ok ? `Accepted by ${id}.` : error, !ok);
  } catch {
    show("The console cannot be reached; check that it is running.", true);
  }
}

$("send").hidden = setup.sending === "off";
$("token").hidden = setup.sending !== "token";
$("send").onsubmit = send;
$("text").onkeydown = (event) => {
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    $("send").requestSubmit();
  }
};
$("filter").oninput = filter;
setInterval(() => {
  for (const card of inView) {
    if (card.display.screen?.cursor?.style === "blink") {
      card.display.blinkOn = !card.display.blinkOn;
      repaint(card);
    }
  }
}, BLINK_MILLIS);
listen();
