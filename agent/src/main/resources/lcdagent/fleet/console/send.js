// Asks the console to publish, and shows the display's answer.

/** The kind is "", "noted" or "refused". */
export function tell(output, text, kind = "") {
  Object.assign(output, { textContent: text, className: kind });
}

/** Resolves to whether it was accepted. */
export async function post(route, request, output) {
  const token = document.getElementById("token").value;
  tell(output, "Sending…");
  try {
    const response = await fetch(route, {
      method: "POST",
      headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify(request),
    });
    const { ok, error, note } = await response.json();
    if (!ok) tell(output, error, "refused");
    else if (note) tell(output, `Accepted by ${request.id}, but ${note}.`, "noted");
    else tell(output, `Accepted by ${request.id}.`);
    return ok;
  } catch {
    tell(output, "The console cannot be reached; check that it is running.", "refused");
    return false;
  }
}
