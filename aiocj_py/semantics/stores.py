"""The paper's global state Σ: every variable of every role."""

from __future__ import annotations

from aiocj_py.semantics.world import Datum, spell

EMPTY = 0


class Stores:
    """Makes stores, each only once, and names each by a number.

    A store is a binary tree with one variable at each node. Stores share all that they have in common, so a write
    costs the logarithm of the number of variables, in time and in memory.
    """

    def __init__(self) -> None:
        self._slots: dict[str, dict[str, int]] = {}
        self._slot_count = 0
        self._data: dict[str, Datum] = {spell(None): None}
        self._nodes = [(spell(None), EMPTY, EMPTY)]
        self._numbers = {self._nodes[EMPTY]: EMPTY}

    def read(self, store: int, role: str, variable: str) -> Datum:
        slot = self._slot(role, variable)
        while slot > 1:
            _, even, odd = self._nodes[store]
            store, slot = odd if slot & 1 else even, slot >> 1
        return self._data[self._nodes[store][0]]

    def write(self, store: int, role: str, variable: str, datum: Datum) -> int:
        spelling = spell(datum)  # Python holds 1, 1.0 and True equal, and NaN unequal to itself
        self._data[spelling] = datum
        return self._write(store, self._slot(role, variable), spelling)

    def clear(self, store: int, role: str) -> int:
        for variable in self._slots.get(role, ()):
            store = self.write(store, role, variable, None)
        return store

    def _slot(self, role: str, variable: str) -> int:
        slots = self._slots.setdefault(role, {})
        if variable not in slots:
            slots[variable] = self._slot_count = self._slot_count + 1
        return slots[variable]

    def _write(self, store: int, slot: int, spelling: str) -> int:
        here, even, odd = self._nodes[store]
        if slot == 1:
            node = spelling, even, odd
        elif slot & 1:
            node = here, even, self._write(odd, slot >> 1, spelling)
        else:
            node = here, self._write(even, slot >> 1, spelling), odd
        if node not in self._numbers:
            self._numbers[node] = len(self._nodes)
            self._nodes.append(node)
        return self._numbers[node]
