// Counts down a time limit. It starts from the seconds that the server says are left, and asks again now and
// then, so that neither a wrong clock, a sleeping laptop nor an extension puts it out.

const ASK_EVERY_MILLISECONDS = 60_000;
const WARN_AT_SECONDS = 300;
const SAVE_FROM_SECONDS = 10;

function shown(seconds) {
  const two = (number) => String(number).padStart(2, "0");
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}

function run(clock) {
  const timer = clock.querySelector("[role=timer]");
  const status = clock.querySelector("[role=status]");
  let end = performance.now() + Number(clock.dataset.seconds) * 1000;

  function say(message) {
    if (status.textContent !== message) status.textContent = message;
  }

  function tick() {
    const left = Math.max(0, Math.floor((end - performance.now()) / 1000));
    timer.textContent = left ? `${shown(left)} left` : "Time is up";
    clock.classList.toggle("ending", left <= WARN_AT_SECONDS);
    if (!left) say("Your last saved drafts are handed in where they can count.");
    else say(left <= WARN_AT_SECONDS ? "Five minutes or less remain." : "");
    // A draft is otherwise sent only after a pause in the work.
    if (left && left <= SAVE_FROM_SECONDS) dispatchEvent(new Event("save-drafts"));
  }

  async function ask() {
    const reply = await fetch(clock.dataset.url)
      .then((response) => response.json())
      .catch(() => null);
    if (typeof reply?.seconds !== "number") return;
    const told = performance.now() + reply.seconds * 1000;
    if (reply.seconds && Math.abs(told - end) > 30_000) clock.querySelector(".until").hidden = true;
    end = told;
  }

  tick();
  setInterval(tick, 500);
  setInterval(ask, ASK_EVERY_MILLISECONDS);
  document.addEventListener("visibilitychange", () => document.hidden || ask());
  addEventListener("pageshow", (event) => event.persisted && ask());
}

for (const clock of document.querySelectorAll(".clock")) run(clock);
