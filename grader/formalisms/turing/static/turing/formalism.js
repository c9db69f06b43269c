// What a drawing means when it is a Turing machine. The server reads its labels and runs its words.
//
// A label is the JSON of [reads, writes, directions], each with an entry for each tape. Besides its states and
// edges, a machine has `tape`, `acceptOn`, `endMarker`, and the names of the states that are `rejecting`.

import Formalism from "../diagrams/formalism.js";
import { stateOf } from "../diagrams/machine.js";
import { ANY, BLANK, replayOnTapes } from "./run.js";
import { TapeView } from "./tape_view.js";

const DEFAULTS = { tape: "two-way", acceptOn: "entry", endMarker: "", rejecting: [] };
const KOZEN = "⊢";
const WAYS = { L: "moves left", R: "moves right", S: "stays" };
const SECONDS_FOR_A_RUN = 20;

const tapesOf = ({ label }) => JSON.parse(label)[0].length;

export default class TuringMachines extends Formalism {
  /** As it is shown. The editor always has □, and the player has the answer's own. */
  #blank = BLANK;

  connectEditor({ parts, store, trial }) {
    new TapeView(trial.stepper, (symbol) => this.#show(symbol), false);
    const change = (values, sentence) => store.commit({ ...store.machine, ...values }, sentence);
    const { tapeEnds, acceptOn, endMarker } = parts;
    tapeEnds?.addEventListener("change", () => change({ tape: tapeEnds.value }, "Changed the tape."));
    acceptOn.addEventListener("change", () =>
      change({ acceptOn: acceptOn.value }, "Changed how it accepts."),
    );
    endMarker.addEventListener("change", () =>
      change({ endMarker: endMarker.checked ? KOZEN : "" }, "Changed where the head starts."),
    );
    store.on("change", () => {
      const conventions = this.#conventions(store.machine);
      if (tapeEnds) tapeEnds.value = conventions.tape;
      acceptOn.value = conventions.acceptOn;
      endMarker.checked = Boolean(conventions.endMarker);
    });
  }

  connectPlayer(_parts, stepper) {
    this.#blank = this.settings.machine.blank;
    new TapeView(stepper, (symbol) => this.#show(symbol), true);
  }

  fromNative(native) {
    const { tape, accept_on: acceptOn, end_marker: endMarker, rejecting } = native;
    const stated = Object.entries({ tape, acceptOn, endMarker, rejecting }).filter(([, value]) => value);
    return { ...super.fromNative(native), ...Object.fromEntries(stated) };
  }

  toNative(machine) {
    const { moves, alphabet, ...shared } = super.toNative(machine);
    const { tape, acceptOn, endMarker } = this.#conventions(machine);
    return {
      format: "nerode-turing",
      version: 1,
      ...(alphabet.length ? { alphabet } : {}),
      ...shared,
      rejecting: this.#rejecting(machine).map((state) => state.name),
      tape,
      accept_on: acceptOn,
      end_marker: endMarker,
      moves,
    };
  }

  /** Lines that the server reads back. */
  tableText(machine) {
    const quoted = ({ name }) => (/^[\p{L}\p{N}_]+$/u.test(name) ? name : JSON.stringify(name));
    const line = (key, states) => (states.length ? [`${key}: ${states.map(quoted).join(", ")}`] : []);
    const { tape, acceptOn, endMarker } = this.#conventions(machine);
    const having = (flag) => machine.states.filter((state) => state[flag]);
    const name = (id) => quoted(stateOf(machine, id));
    return [
      ...line("start", having("start")),
      ...line("accept", having("accepting")),
      ...line("reject", this.#rejecting(machine)),
      `tape: ${tape}`,
      `accept on: ${acceptOn}`,
      ...(endMarker ? [`end marker: ${endMarker}`] : []),
      ...machine.edges.map(({ from, label, to }) => `${name(from)} -> ${name(to)}: ${this.showLabel(label)}`),
      "",
    ].join("\n");
  }

  showLabel(label) {
    const [reads, writes, directions] = JSON.parse(label);
    const onTape = (read, tape) => `${this.#show(read)} → ${this.#show(writes[tape])}, ${directions[tape]}`;
    return reads.map(onTape).join(" | ");
  }

  /** A move may read any symbol, so none is held against the alphabet. */
  symbolsRead() {
    return [];
  }

  isIdle() {
    return false;
  }

  /** Until an alphabet is given, a word may have any symbol that the machine reads. */
  decide(machine, word, traced) {
    if (new Set(machine.edges.map(tapesOf)).size > 1)
      return { refusal: "The moves disagree on the number of tapes." };
    if (machine.alphabet.length) return super.decide(machine, word, traced);
    const special = [BLANK, ANY, machine.endMarker];
    const read = machine.edges
      .map(({ label }) => JSON.parse(label)[0][0])
      .filter((s) => !special.includes(s));
    return super.decide(this.withAlphabet(machine, read), word, traced);
  }

  replay(machine, symbols, answer) {
    const { run: trace, ending, verdict, wrongStep } = answer;
    const output = this.settings.fromHead ? answer.output_from_head : answer.output;
    const entries = trace && [null, ...trace.moves].map((move) => ({ move, read: 0 }));
    const run = super.replay(machine, symbols, { ...answer, run: entries });
    const beat = Math.max(60, Math.min(700, (1000 * SECONDS_FOR_A_RUN) / run.steps.length));
    const tapes = machine.edges.length ? tapesOf(machine.edges[0]) : 1;
    const onTapes = replayOnTapes(run.steps, symbols, { ...this.#conventions(machine), tapes });
    const wrongAt = wrongStep ? Math.min(wrongStep, run.steps.length - 1) : null;
    return { ...run, ...trace, ...onTapes, beat, ending, output, verdict, wrongAt };
  }

  narrate(run, position) {
    const { cycle, wrongAt } = run;
    const round = cycle && position > cycle.start && Math.ceil((position - cycle.start) / cycle.length);
    if (cycle && position === run.steps.length - 1) return this.tellEnd(run);
    const looping = round ? `Round ${round} of the loop. ` : "";
    return `${looping}${super.narrate(run, position)}${position === wrongAt ? " This is where it goes wrong." : ""}`;
  }

  tellStep({ edge, reads, writes }, here) {
    if (!edge) return `Start in ${here}.`;
    const directions = JSON.parse(edge.label)[2];
    const onTape = (read, tape) => {
      const written = writes[tape] === read ? "" : `, writes ${this.#show(writes[tape])}`;
      const which = reads.length > 1 ? `Head ${tape + 1}` : "The head";
      return `${which} reads ${this.#show(read)}${written} and ${WAYS[directions[tape]]}.`;
    };
    return `${reads.map(onTape).join(" ")} ${edge.from === edge.to ? "Still" : "Now"} in ${here}.`;
  }

  tellEnd({ whole, ending }) {
    return `${whole ? "" : "The rest of the run is not shown. "}${ending}`;
  }

  /** Where the tape is compared, to accept is not yet to be right. */
  verdictOf(run, inLanguage) {
    if (run.verdict)
      return { verdict: `${run.verdict[0].toUpperCase()}${run.verdict.slice(1)}.`, good: false };
    if (!this.settings.comparesOutput) return super.verdictOf(run, inLanguage);
    return { verdict: run.output ? `The output is ${run.output}.` : "The output is empty.", good: true };
  }

  check(machine) {
    const { mostTapes } = this.settings;
    const counts = machine.edges.map(tapesOf);
    const odd = machine.edges.find((_, index) => counts[index] !== counts[0]);
    const faults = [];
    if (odd) {
      const message = `${this.describeMove(machine, odd)} has another number of tapes than the first move.`;
      faults.push({ code: "unreadable", message, state: odd.from });
    } else if (mostTapes && counts[0] > mostTapes) {
      const message = `The machine has ${counts[0]} tapes, and this problem allows only ${mostTapes}.`;
      faults.push({ code: "wrong_form", message });
    }
    return [...faults, ...super.check(machine)];
  }

  *remarks(machine) {
    const accepting = machine.states.filter((state) => state.accepting);
    if (!accepting.length && !this.settings.comparesOutput) {
      yield ["No state is accepting yet, so no word is accepted."];
    }
    const onEntry = this.#conventions(machine).acceptOn === "entry";
    for (const { id, name, accepting: accepts } of [
      ...(onEntry ? accepting : []),
      ...this.#rejecting(machine),
    ]) {
      if (!machine.edges.some((edge) => edge.from === id)) continue;
      yield [
        `Entering ${name} ${accepts ? "accepts" : "rejects"} at once, so its moves are never taken.`,
        id,
      ];
    }
    yield* this.#neverOnTheTape(machine);
    const first = new Set();
    for (const { from, label } of machine.edges) {
      const [reads] = JSON.parse(label);
      const key = JSON.stringify([from, reads]);
      if (first.has(key)) {
        const read = reads.map((symbol) => this.#show(symbol)).join(", ");
        yield [
          `${stateOf(machine, from).name} has a choice on ${read}, so the machine is nondeterministic.`,
          from,
        ];
        return;
      }
      first.add(key);
    }
  }

  /** Such as a B that was meant for the blank. */
  *#neverOnTheTape(machine) {
    if (!machine.alphabet.length) return;
    const moves = machine.edges.map(({ from, label }) => [from, ...JSON.parse(label)]);
    const written = moves.flatMap(([, reads, writes]) =>
      writes.filter((symbol, tape) => symbol !== reads[tape]),
    );
    const known = new Set([BLANK, ANY, machine.endMarker, ...machine.alphabet, ...written]);
    for (const [from, reads] of moves) {
      const symbol = reads.find((read) => !known.has(read));
      if (!symbol) continue;
      known.add(symbol);
      const advice = symbol === KOZEN ? `Tick “Starts on ${KOZEN}”.` : "If you mean the blank, type _.";
      yield [`${symbol} is read, but it is no input symbol and no move writes it. ${advice}`, from];
    }
  }

  #conventions(machine) {
    const { tape, acceptOn, endMarker } = { ...DEFAULTS, ...machine };
    return { tape: this.settings.tape ?? tape, acceptOn, endMarker };
  }

  #rejecting({ states, rejecting = [] }) {
    return states.filter((state) => !state.accepting && rejecting.includes(state.name));
  }

  #show(symbol) {
    if (symbol === BLANK) return this.#blank;
    return symbol === " " ? "␣" : symbol;
  }
}
