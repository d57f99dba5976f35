// Asks the console to publish, and shows the display's answer.

const UNREACHABLE = { error: "The console cannot be reached; check that it is running." };

/** The request that each output waits for. A slow answer must not replace a newer one, or land on another display's view. */
const awaited = new Map();

/** The kind is "", "noted" or "refused". */
export function tell(output, text, kind = "") {
  awaited.delete(output);
  Object.assign(output, { textContent: text, className: kind });
}

export async function post(route, request, output) {
  const token = document.getElementById("token").value;
  tell(output, "Sending…");
  awaited.set(output, request);
  const { ok, error, note } = await fetch(route, {
    method: "POST",
    headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
    body: JSON.stringify(request),
  }).then((response) => response.json()).catch(() => UNREACHABLE);
  if (awaited.get(output) !== request) return;
  if (!ok) {
    tell(output, error, "refused");
    output.scrollIntoView({ block: "nearest" });
  } else if (note) tell(output, `Accepted by ${request.id}, but ${note}.`, "noted");
  else tell(output, `Accepted by ${request.id}.`);
}
