// Everything that comes from the broker is untrusted, and goes into the page only as text.

import { isTrouble, show } from "./display.js";
import { follow } from "./feed.js";
import { paint, place, release } from "./glass.js";
import { post, tell } from "./send.js";

const ORDER = ["fault", "offline", "degraded", "ok"];
const BLINK_MILLIS = 400;
const PAINT_BUDGET_MILLIS = 6;

const $ = (id) => document.getElementById(id);
const cards = new Map();
const inView = new Set();
const unpainted = new Set();
const collator = new Intl.Collator(undefined, { numeric: true });
const whole = new Intl.NumberFormat();
let setup;
let blinkOn = false;
/** The CSS pixels that a card has for its glass. */
let room = 0;
/** The id of the display whose view is open; empty for the list. */
let opened = "";
let listPosition = 0;
let heard = false;

/** Writing the same text again would still cost a layout. */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    const card = cards.get(target.dataset.id);
    if (card?.element === target && isIntersecting) {
      inView.add(card);
      card.painted = false;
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
      if (!card.painted) paint(card.canvas, card.display, room, setup, blinkOn);
      card.painted = true;
    }
  }
}

function add(id) {
  const element = $("card").content.firstElementChild.cloneNode(true);
  element.dataset.id = id;
  Object.assign(element.querySelector(".id"), { textContent: id, href: `#${id}` });
  element.querySelector("canvas").onclick = () => (location.hash = id);
  const card = { id, element, display: {}, canvas: element.querySelector("canvas") };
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

/** Takes the parts of a display that changed, and returns whether the order of the cards may have. */
function update(change) {
  const card = cards.get(change.id) ?? add(change.id);
  const { element, canvas } = card;
  const { online, status, screen, telemetry } = Object.assign(card.display, change);
  const state = online ? (status?.state ?? "degraded") : "offline";
  const failing = telemetry.values_failing > 0;
  const moved = state !== card.state;
  const detail = online ? (status?.detail ?? "Its status is missing or cannot be read.") : "";
  const text = status?.power === false ? "Switched off" : (screen?.lines.join("\n") ?? "");
  const shape = [screen?.codes.length, screen?.codes[0]?.length, status?.font].join();
  // What a screen reader needs is kept current out of view too.
  if (moved) element.dataset.state = element.querySelector(".state").textContent = state;
  if (detail !== card.detail) element.querySelector(".detail").textContent = detail;
  if (text !== card.text) canvas.setAttribute("aria-label", text.trim() || "Blank");
  if (shape !== card.shape) place(canvas, card.display, room);
  if ("screen" in change || "status" in change) card.painted = false;
  const words = [card.id, state, failing ? "failing readings" : "", detail, text].join("\n").toLowerCase();
  Object.assign(card, { state, failing, detail, text, shape, words });
  repaint(card);
  return moved;
}

function fill({ element, display: { status, details, telemetry, refusals: [last] } }) {
  const troubled = (details?.values ?? []).filter(([, state]) => isTrouble(state));
  const causes = [...new Set(troubled.map(([, state]) => state))];
  setText(element.querySelector(".unread"), troubled.length ? `Cannot read ${troubled.map(([name]) => name).join(", ")}` : "");
  setText(element.querySelector(".cause"), causes.length === 1 ? causes[0] : "");
  setText(element.querySelector(".refusal"), last ? `Refused at ${new Date(last[0]).toLocaleTimeString()}: ${last[2]}` : "");
  const figure = (key, format) => (key in telemetry ? format(telemetry[key]) : "–");
  const figures = [
    figure("busy_ratio", (ratio) => `${(100 * ratio).toFixed(2)}%`),
    figure("latency_p50_seconds", (seconds) => `${(1000 * seconds).toFixed(1)} ms`),
    figure("messages_rejected_total", whole.format),
    figure("corruptions_total", whole.format),
    figure("values_failing", whole.format),
  ];
  element.querySelectorAll("dd").forEach((cell, index) => setText(cell, figures[index]));
  const makeup = [status?.size, status?.bus, status?.timing, status?.power === false ? "switched off" : status?.page && `page ${status.page}`];
  setText(element.querySelector(".makeup"), makeup.filter(Boolean).join(" · "));
}

function resize() {
  room = $("ruler").getBoundingClientRect().width;
  for (const card of cards.values()) {
    place(card.canvas, card.display, room);
    card.painted = false;
    repaint(card);
  }
}

/** Moves only the cards that are out of place. A card that moves loses the focus, and gets it back. */
function sort() {
  const focused = $("displays").querySelector(":focus");
  const rank = (card) => ORDER.indexOf(card.state);
  let next = $("displays").firstElementChild;
  for (const { element } of [...cards.values()].sort((a, b) => rank(a) - rank(b) || collator.compare(a.id, b.id))) {
    if (element === next) next = next.nextElementSibling;
    else $("displays").insertBefore(element, next);
  }
  focused?.focus({ preventScroll: true });
}

function filter() {
  const wanted = $("filter").value.trim().toLowerCase();
  const counts = Object.fromEntries(ORDER.map((state) => [state, 0]));
  let shown = 0;
  let failing = 0;
  for (const card of cards.values()) {
    const hidden = !card.words.includes(wanted);
    if (card.element.hidden !== hidden) card.element.hidden = hidden;
    shown += hidden ? 0 : 1;
    counts[card.state]++;
    failing += card.failing ? 1 : 0;
  }
  const summary = ORDER.filter((state) => counts[state]).map((state) => `${counts[state]} ${state}`);
  if (failing) summary.push(`${failing} with failing readings`);
  setText($("summary"), summary.join(" · "));
  $("empty").hidden = shown > 0;
  setText($("empty"), cards.size ? "No display matches the filter." : "No display is on this broker yet.");
  if (cards.size === 1 && !$("target").value && document.activeElement !== $("target")) [$("target").value] = cards.keys();
}

function showProblem(problem) {
  setText($("problem"), problem);
  $("problem").hidden = !problem;
  document.body.classList.toggle("stale", Boolean(problem));
}

function onSetup(next) {
  setup = next;
  $("send").hidden = setup.sending === "off";
  $("read-only").hidden = setup.sending !== "off";
  $("token").hidden = setup.sending !== "token";
}

function onEvent({ problem, changed, removed }, first) {
  // Cards outlive a reconnection, so that the page keeps its place.
  const present = first && new Set(changed.map(({ id }) => id));
  (first ? [...cards.keys()].filter((id) => !present.has(id)) : removed).forEach(remove);
  if (changed.map(update).includes(true)) sort();
  filter();
  showProblem(problem);
  heard = true;
  if (first || removed.includes(opened) || changed.some(({ id }) => id === opened)) showOpened();
}

function send(event) {
  event.preventDefault();
  if (!$("text").value.trim()) return tell($("outcome"), "Type some text first. To clear a display, open it and use Clear.", "noted");
  post("api/send", { id: $("target").value.trim(), text: $("text").value, notify: $("notify").checked }, $("outcome"));
}

function showOpened() {
  if (opened && heard) show(opened, cards.get(opened), setup, blinkOn);
}

/** The address #kitchen is the view of that display. */
function route() {
  if (!opened) listPosition = scrollY;
  const left = cards.get(opened);
  opened = location.hash.slice(1);
  document.body.classList.toggle("one", Boolean(opened));
  $("view").hidden = !opened;
  if (opened) $("target").value = opened;
  tell($("outcome"), "");
  showOpened();
  scrollTo(0, opened ? 0 : listPosition);
  if (!opened) left?.element.querySelector(".id").focus({ preventScroll: true });
}

$("send").onsubmit = send;
$("text").onkeydown = (event) => {
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    $("send").requestSubmit();
  }
};
$("filter").oninput = filter;
setInterval(() => {
  blinkOn = !blinkOn;
  for (const card of inView) {
    if (card.display.screen?.cursor?.style === "blink") {
      card.painted = false;
      repaint(card);
    }
  }
  if (cards.get(opened)?.display.screen?.cursor?.style === "blink") showOpened();
}, BLINK_MILLIS);
new ResizeObserver(resize).observe($("ruler"));
onresize = showOpened;
onhashchange = route;
route();
follow({
  onSetup,
  onEvent,
  onLoss: () => showProblem("The console cannot be reached, so this may be out of date. Trying again."),
});
