// Posting to the server, with every way that it can fail turned into a sentence.

const PATIENCE_MILLISECONDS = 20_000;

export class Refusal extends Error {
  /** `reason` is "offline", "signed-out", "busy" (worth trying again) or "refused". */
  constructor(reason, message) {
    super(message);
    this.reason = reason;
  }
}

/**
 * The page's own CSRF token is sent, never the cookie's. It stops working when anyone else signs in, so a tab
 * left open on a shared computer cannot write one student's drawing over the next one's draft.
 */
export async function post(settings, url, fields, { keepalive = false } = {}) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  const headers = { "X-CSRFToken": settings.csrfToken };
  const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
  const request = { method: "POST", body, headers, keepalive, signal, redirect: "manual" };
  const response = await fetch(url, request).catch(() => {
    throw new Refusal("offline", "The server cannot be reached. Check your connection and try again.");
  });
  if (response.ok) return response;
  if (response.type === "opaqueredirect" || [401, 403].includes(response.status)) {
    throw new Refusal("signed-out", "You are signed out. Reload the page to sign in again.");
  }
  const { error } = await response.json().catch(() => ({}));
  const reason = response.status === 429 || response.status >= 500 ? "busy" : "refused";
  throw new Refusal(reason, error ?? `The server could not do that (error ${response.status}).`);
}
