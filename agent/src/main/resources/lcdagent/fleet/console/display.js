// The view of one display. What comes from the broker goes into it only as text.

import { paint, place } from "./glass.js";
import { post, tell } from "./send.js";

const TOPICS = [
  ["set/text", "Plain text"],
  ["set/line/1", "One row"],
  ["set/frame", "A frame, as JSON"],
  ["set/page/NAME", "A page that takes turns"],
  ["set/notify", "A notification"],
  ["result", "The answer to each message"],
  ["status", "State, pages and readings"],
];
const STATES = new Map([["ok", "ok"], ["waiting", "Waiting for its first reading"], ["stale", "Stale: its last reading is too old"]]);
const TOO_MANY = "Not known here; try lcd-agent status.";
/** Keeps a held arrow key below the 20 answers a second that a display gives. */
const GAP_MILLIS = 100;
/** Time for the display's status to catch up with what was sent. */
const SETTLE_MILLIS = 2000;

const $ = (id) => document.getElementById(id);
const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));
/** What each list was last made from. Making it again would lose the selection. */
const sources = new Map();
/** The inputs that the user has just changed. */
const moves = new Map();
let current;

function element(tag, className, textContent, dataset = {}) {
  const made = Object.assign(document.createElement(tag), { className, textContent });
  Object.assign(made.dataset, dataset);
  return made;
}

function item(...parts) {
  const row = document.createElement("li");
  row.append(...parts.filter(Boolean));
  return row;
}

function fillList(id, entries, make, whenEmpty) {
  const source = JSON.stringify([entries, whenEmpty]);
  if (sources.get(id) === source) return;
  sources.set(id, source);
  const focused = $(id).querySelector("button:focus")?.value;
  $(id).replaceChildren(...(entries.length || !whenEmpty ? entries.map(make) : [element("li", "faint", whenEmpty)]));
  [...$(id).querySelectorAll("button")].find(({ value }) => value === focused)?.focus({ preventScroll: true });
}

function controlButton(label, control, value, dataset) {
  return Object.assign(element("button", "", label, { control, ...dataset }), { value });
}

function pageRow([name, source, priority, remark, removable]) {
  const row = item(
    element("b", "", name),
    element("span", "faint", [source, priority && `priority ${priority}`, remark].filter(Boolean).join(" · ")),
    removable && controlButton("Delete", "delete_page", name, { confirm: `Delete the page ${name}?` }),
  );
  if (!remark) row.dataset.page = name;
  return row;
}

/** Whether a value's state is a sentence about trouble. */
export function isTrouble(state) {
  return !STATES.has(state) && !state.startsWith("waiting: ");
}

function valueRow([name, state]) {
  const words = STATES.get(state) ?? state.replace(/^waiting: /, "Waiting. ");
  return item(element("b", "", name), element("span", state === "ok" ? "good" : isTrouble(state) ? "refused" : "noted", words));
}

function refusalRow([time, topic, error]) {
  return item(element("code", "", topic), element("time", "faint", new Date(time).toLocaleString()), element("p", "refused", error));
}

function topicRow([topic, meaning]) {
  const code = element("code", "", topic);
  const copy = element("button", "", "Copy");
  copy.ariaLabel = `Copy ${topic}`;
  copy.onclick = () => {
    // Plain HTTP, off this machine, has no navigator.clipboard.
    getSelection().selectAllChildren(code);
    copy.textContent = document.execCommand("copy") ? "Copied" : "Selected";
    setTimeout(() => (copy.textContent = "Copy"), 1500);
  };
  return item(code, element("span", "faint", meaning), copy);
}

/** Leaves it alone while the user moves it, and while the display's own value stands still. */
function fillInput(id, value) {
  $(id).closest(".control").hidden = value === undefined;
  if (moves.has($(id)) || $(id).matches(":active")) return;
  if (value !== undefined && sources.get(id) !== value) $(id).value = value;
  sources.set(id, value);
}

function fillControls({ status, details }) {
  for (const button of $("controls").querySelectorAll("[value=ON], [value=OFF]")) {
    button.ariaPressed = status?.[button.dataset.control] === (button.value === "ON");
  }
  fillInput("brightness", status?.brightness);
  fillInput("backlight_color", status?.backlight_color);
  $("brightness").oninput();
  $("keys").closest(".control").hidden = !details?.buttons.length;
  fillList("keys", details?.buttons ?? [], (name) => controlButton(name, "button", name));
}

/** Shows a display as its card has it. The card is undefined if the broker has none with this id. */
export function show(id, card, setup, blinkOn) {
  if (id !== current?.id) {
    sources.clear();
    moves.clear();
    tell($("control-outcome"), "");
  }
  current = { id, display: card?.display };
  $("view-body").hidden = !card;
  $("view-missing").hidden = Boolean(card);
  $("view-missing").textContent = `There is no display ${id} on this broker.`;
  if (!card) return;

  const { status, details, refusals } = card.display;
  const texts = { id, state: card.state, detail: card.detail };
  texts.makeup = [status?.size, status?.rom && `ROM ${status.rom}`, status?.bus, status?.version && `version ${status.version}`].filter(Boolean).join(" · ");
  for (const [name, text] of Object.entries(texts)) {
    const part = $("view-card").querySelector(`.${name}`);
    if (part.textContent !== text) part.textContent = text;
  }
  $("view-card").dataset.state = card.state;
  const canvas = $("view-glass").firstElementChild;
  canvas.ariaLabel = card.text.trim() || "Blank";
  place(canvas, card.display, $("view-glass").clientWidth);
  paint(canvas, card.display, $("view-glass").clientWidth, setup, blinkOn);

  const maySend = setup.sending !== "off";
  $("controls").hidden = !maySend;
  fillControls(card.display);
  fillList("pages", (details?.pages ?? []).map((page) => [...page, maySend && page[1] === "published"]), pageRow, details ? "None." : TOO_MANY);
  for (const row of $("pages").children) row.ariaCurrent = row.dataset.page !== undefined && row.dataset.page === status?.page;
  fillList("values", details?.values ?? [], valueRow, details ? "None are configured." : TOO_MANY);
  fillList("refusals", refusals, refusalRow, "None since the console connected.");
  fillList("topics", TOPICS.map(([rest, meaning]) => [`${setup.prefix}/${id}/${rest}`, meaning]), topicRow);
}

function control(name, value) {
  return post("api/control", { id: current.id, control: name, value }, $("control-outcome"));
}

/** Sends an input's values one at a time, so that the last one wins. Afterwards it shows the display's value again. */
async function adjust({ target: input }) {
  if (moves.get(input)?.sending) return;
  const move = { sending: true };
  moves.set(input, move);
  for (let sent; moves.get(input) === move && sent !== input.value; await pause(GAP_MILLIS)) {
    sent = input.value;
    await control(input.id, sent);
  }
  move.sending = false;
  await pause(SETTLE_MILLIS);
  if (moves.get(input) === move) {
    moves.delete(input);
    sources.delete(input.id);
    if (current.display) fillControls(current.display);
  }
}

$("view").onclick = ({ target: { dataset, value } }) => {
  if (dataset.control && (!dataset.confirm || confirm(dataset.confirm))) {
    control(dataset.control, dataset.control === "button" ? `${value} ${$("gesture").value}` : value);
  }
};
$("brightness").oninput = () => ($("percent").textContent = `${$("brightness").value}%`);
$("brightness").onchange = $("backlight_color").onchange = adjust;
