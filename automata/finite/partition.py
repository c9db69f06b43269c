"""A partition of the states 0 to n - 1 that can be split in time proportional to the smaller part.

The states stand in one array, with each block side by side. Flat arrays of machine integers take far less
memory than a set for each block, which keeps large DFAs within the processor's cache for longer.
"""

from array import array
from collections.abc import Iterable, Sequence


class Partition:
    def __init__(self, size: int) -> None:
        self.block_of = array("i", [0]) * size
        self._order = array("i", range(size))
        self._place = self._order[:]
        # Block b is _order[_first[b]:_end[b]]. During a split, its chosen states are those before _middle[b].
        self._first, self._middle, self._end = array("i", [0]), array("i", [0]), array("i", [size])

    def members(self, block: int) -> Sequence[int]:
        return self._order[self._first[block] : self._end[block]]

    def split(self, chosen: Iterable[int]) -> range:
        """Part the chosen states from the rest of their blocks. Returns the new blocks, the smaller parts."""
        block_of, order, place = self.block_of, self._order, self._place
        first, middle, end = self._first, self._middle, self._end
        touched = []
        for state in chosen:
            block = block_of[state]
            slot = middle[block]
            if slot == first[block]:
                if slot + 1 == end[block]:
                    continue
                touched.append(block)
            other = order[place[state]] = order[slot]
            place[other] = place[state]
            order[slot], place[state], middle[block] = state, slot, slot + 1

        before = len(first)
        for block in touched:
            low, cut, high = first[block], middle[block], end[block]
            if cut < high:
                if cut - low <= high - cut:
                    first[block] = high = cut
                else:
                    end[block] = low = cut
                for state in order[low:high]:
                    block_of[state] = len(first)
                first.append(low)
                middle.append(low)
                end.append(high)
            middle[block] = first[block]
        return range(before, len(first))
