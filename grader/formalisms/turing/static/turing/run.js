// What the moves of a run, as the server found them, do to the tapes. No move is ever chosen here.

export const BLANK = "□";
export const ANY = "~";
const SHIFTS = { L: -1, R: 1, S: 0 };

/**
 * The `steps`, each with its `index`, what it `reads` and `writes`, and its `heads` afterwards. With them come the
 * `word` that the first tape starts with, whether the tapes are `oneWay`, and for each the `spans` of cells in use.
 */
export function replayOnTapes(steps, symbols, { tape, endMarker, tapes }) {
  const word = endMarker ? [endMarker, ...symbols] : symbols;
  const oneWay = tape === "one-way";
  const cells = startingCells(word, tapes);
  const spans = cells.map(({ size }) => ({ first: 0, last: Math.max(0, size - 1) }));
  let heads = cells.map(() => 0);
  const take = (step, index) => {
    if (!step.edge) return { ...step, index, heads };
    const [, written, directions] = JSON.parse(step.edge.label);
    const reads = heads.map((head, each) => cells[each].get(head) ?? BLANK);
    const writes = written.map((symbol, each) => (symbol === ANY ? reads[each] : symbol));
    heads = heads.map((head, each) => {
      cells[each].set(head, writes[each]);
      const next = oneWay ? Math.max(0, head + SHIFTS[directions[each]]) : head + SHIFTS[directions[each]];
      spans[each] = { first: Math.min(spans[each].first, next), last: Math.max(spans[each].last, next) };
      return next;
    });
    return { ...step, index, heads, reads, writes };
  };
  return { steps: steps.map(take), word, oneWay, spans };
}

/** The cells of each tape after each step in turn, as Maps by position. The same Maps are given every time. */
export function* cellsOverTime({ steps, word, spans }) {
  const cells = startingCells(word, spans.length);
  for (const { index, writes = [] } of steps) {
    for (const [tape, symbol] of writes.entries()) cells[tape].set(steps[index - 1].heads[tape], symbol);
    yield [index, cells];
  }
}

function startingCells(word, tapes) {
  return Array.from({ length: tapes }, (_, tape) => new Map(tape ? [] : word.entries()));
}
