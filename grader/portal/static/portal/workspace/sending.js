// Sending an answer, and waiting for its result.

const PATIENCE_MILLISECONDS = 90_000;
const LONGEST_PAUSE_SECONDS = 10;
const SECONDS_BEFORE_RESENDING = [1, 2];

/** `body` is what was sent, with the key under which the answer may already be stored. */
export class SignedOut extends Error {
  constructor(body) {
    super();
    this.body = body;
  }
}

/** No reply said whether the answer was stored. The message is for the student. */
export class NotKnown extends Error {}

/** The message is for the student. `retry` says whether the same answer may get through another time. */
export class NotHandedIn extends Error {
  constructor(message, retry = false) {
    super(message);
    this.retry = retry;
  }
}

/** The status and the JSON, which is null for any other content. With no reply at all, the status is 0. */
async function ask(url, options = {}) {
  const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
  const headers = { Accept: "application/json" };
  const response = await fetch(url, { headers, signal, redirect: "manual", ...options }).catch(() => null);
  const reply = (await response?.json().catch(() => null)) ?? null;
  const status = response?.status ?? 0;
  const signedOut = response?.type === "opaqueredirect" || (!reply && [401, 403].includes(status));
  return { status, reply, signedOut, timedOut: signal.aborted };
}

/** Whether a response leaves it open that the answer was stored. A proxy's error may follow our success. */
function saysNothing({ status, reply, signedOut }) {
  return !reply && !signedOut && (status < 400 || status >= 500);
}

function rest(seconds) {
  return new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
}

/** Not made from the form's own, which a page that comes back from the browser's cache has used before. */
function newKey() {
  return `script-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;
}

export class Sender {
  underWay = false;
  /** The last answer sent: { content, key, url, body }. Sent again it has the same key, so it counts once. */
  #last = null;

  constructor({ mostBytes, tooLarge }) {
    Object.assign(this, { mostBytes, tooLarge });
  }

  /** After its result, the same answer is a new submission. */
  forget() {
    if (this.#last?.stored) this.#last = null;
  }

  /** The last answer sent, as { drawing } or { text }. For a file it has neither. */
  get answer() {
    const { body } = this.#last;
    return { drawing: body.get("drawing"), text: body.get("text") };
  }

  /** Resolves to { progress, pause } once it is stored, or to { confirm } if the server asks first. */
  async send(form) {
    const body = new FormData(form);
    const content = await this.#read(body);
    if (content !== this.#last?.content) this.#last = { content, key: newKey() };
    body.set("key", this.#last.key);
    Object.assign(this.#last, { url: form.getAttribute("action"), body });
    return this.sendAgain();
  }

  /** As `send`, for the last answer as it was sent, whatever its form holds now. */
  async sendAgain({ anyway = false } = {}) {
    const last = this.#last;
    last.anyway ||= anyway;
    if (last.anyway) last.body.set("anyway", "1");
    const response = await this.#post(last);
    const { status, reply, signedOut } = response;
    last.stored ||= Boolean(reply?.progress);
    if (reply?.progress || reply?.confirm) return reply;
    if (signedOut) throw new SignedOut(last.body);
    // The server looks for the key before it refuses, so this also settles an earlier doubt.
    if (reply?.error) throw new NotHandedIn(reply.error, status === 429 || status >= 500);
    if (status === 413) throw new NotHandedIn(this.tooLarge);
    let cause = "The server cannot be reached. Check your connection.";
    if (status === 404) cause = "This problem is not open to you any more.";
    else if (status >= 400) cause = `The server had a problem (error ${status}).`;
    if (!last.doubtful) throw new NotHandedIn(cause, status !== 404);
    throw new NotKnown(
      `${cause} Your answer may have arrived. “Find out” sends it again, and it counts only once.`,
    );
  }

  /** Only sending it again can tell whether an answer is stored, since the first may still be on its way. */
  async #post(last) {
    const pauses = [...SECONDS_BEFORE_RESENDING];
    this.underWay = true;
    let response = await ask(last.url, { method: "POST", body: last.body });
    last.doubtful ||= saysNothing(response);
    while (saysNothing(response) && !response.timedOut && pauses.length) {
      await rest(pauses.shift());
      response = await ask(last.url, { method: "POST", body: last.body });
    }
    this.underWay = false;
    return response;
  }

  /** A text that is the same exactly when the answer is. */
  async #read(body) {
    const file = body.get("file");
    const answer = file?.name ? file : new Blob([body.get("text") || body.get("drawing") || ""]);
    if (answer.size > this.mostBytes) throw new NotHandedIn(this.tooLarge);
    const bytes = await answer.arrayBuffer().catch(() => {
      throw new NotHandedIn("The file has changed or moved since you chose it. Choose it again.");
    });
    return new TextDecoder("latin1").decode(bytes);
  }
}

/** Asks until there is a result, saying why it is delayed. Null once `signal` is aborted. */
export async function resultOf(first, signal, onDelay) {
  let latest = first;
  let { pause } = first;
  while (latest.progress) {
    await rest(pause);
    const { status, reply, signedOut } = signal.aborted ? {} : await ask(latest.progress);
    if (signal.aborted) return null;
    if (reply?.progress || reply?.verdict) {
      latest = reply;
      pause = reply.pause;
      onDelay(reply.slow ? "slow" : "");
    } else {
      pause = Math.min(2 * pause, LONGEST_PAUSE_SECONDS);
      onDelay(signedOut ? "signed-out" : status === 404 ? "gone" : "offline");
      if (status === 404) return null;
    }
  }
  return latest;
}
