"""Numbers by name."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._convert import Integers, Reals, real, texts


class Table(dict[str, float]):
    """A dict of numbers. A field has an entry for each element or node: "w[7]"."""

    @property
    def array(self) -> Reals:
        """The values, in the order of the keys."""
        return np.fromiter(self.values(), np.float64, len(self))

    def field(self, name: str) -> tuple[Integers, Reals]:
        """The ids of the elements or nodes where a field has a value, and those values."""
        pattern = re.compile(re.escape(name) + r"\[(\d+)\]")
        found = {
            int(match[1]): value
            for key, value in self.items()
            if (match := pattern.fullmatch(key))
        }
        if not found:
            raise KeyError(name)
        return np.array(list(found), np.int64), np.array(list(found.values()))


def read_table(count: int, names: Any, values: Any) -> Table:
    return Table(zip(texts(count, names), values[:count])) if count else Table()


def named_values(given: Mapping[str, float]) -> tuple[int, list[str], Reals]:
    """A count, names and values, as C takes them."""
    pairs = list(given.items())
    values = np.array([real(value, name) for name, value in pairs], np.float64)
    return len(pairs), [name for name, _ in pairs], values
