// Keeps the page connected to the console.

const RETRY_MILLIS = 2000;
/** Three of the console's heartbeats. A link that dies silently raises no error. */
const SILENCE_MILLIS = 15000;

/** Calls onSetup for each connection, then onEvent(event, first) for each event, and onLoss when it fails. */
export function follow({ onSetup, onEvent, onLoss }) {
  let attempt;
  let timer;

  function after(millis, action) {
    clearTimeout(timer);
    timer = setTimeout(action, millis);
  }

  // A browser retries a lost stream by itself, but not a refused one.
  function lose() {
    attempt.abort();
    onLoss();
    after(RETRY_MILLIS, connect);
  }

  async function connect() {
    const { signal } = (attempt = new AbortController());
    after(SILENCE_MILLIS, lose);
    // Asked each time, since the console may have been started again with other options.
    const setup = await fetch("api/setup", { signal }).then((response) => response.ok && response.json()).catch(() => null);
    if (signal.aborted) return;
    if (!setup) return lose();
    onSetup(setup);
    const events = new EventSource("api/events");
    let first = true;
    signal.onabort = () => events.close();
    events.onerror = lose;
    events.onmessage = ({ data }) => {
      after(SILENCE_MILLIS, lose);
      onEvent(JSON.parse(data), first);
      first = false;
    };
  }

  // A browser allows six connections to one host, so a hidden tab holds none.
  document.onvisibilitychange = () => {
    attempt?.abort();
    clearTimeout(timer);
    if (!document.hidden) connect();
  };
  document.onvisibilitychange();
}
