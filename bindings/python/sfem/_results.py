"""The results of one run."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ._context import Context, Handle
from ._display import Block, Displayed
from ._errors import ConvergenceWarning, warn
from ._result import Result, read_result
from ._statistics import Statistics, read_statistics
from ._writing import written_text


@dataclass(frozen=True, repr=False, eq=False)
class Results(Displayed, Mapping[str, Result]):
    """Maps the name of each limit state and system to its result. It does not refer to the problem."""

    _by_name: dict[str, Result]
    statistics: dict[str, Statistics]
    """Of the responses that the option `statistics` asked for."""
    damage: dict[str, Result]
    """Of each damage scale: see its `exactly` and `at_least`."""
    verdict: str
    """What the run found, in a sentence or two."""
    json: str
    """What `sfem run --json` prints."""

    def __getitem__(self, name: str) -> Result:
        return self._by_name[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)

    @property
    def converged(self) -> bool:
        return not self._failures()

    def _all(self) -> list[Result]:
        return [*self.values(), *self.damage.values()]

    def _blocks(self) -> Iterator[Block]:
        for each in (*self._all(), *self.statistics.values()):
            yield from each._blocks()

    def _failures(self) -> list[str]:
        return [
            f"{each.name!r} did not converge: {each.message}"
            for each in self._all()
            if not each.converged
        ]

    def _warnings(self) -> list[str]:
        """One about the problem as a whole is in every result, and is listed once."""
        sampled = [each.statistics for each in self.values() if each.statistics]
        sources: list[Result | Statistics] = [
            *self._all(),
            *sampled,
            *self.statistics.values(),
        ]
        concerned: dict[str, list[str]] = {}
        for each in sources:
            for message in each.warnings:
                concerned.setdefault(message, []).append(each.name)
        return [
            f"{names[0]!r}{' and others' * (len(set(names)) > 1)}: {message}"
            for message, names in concerned.items()
        ]

    def _warn(self) -> None:
        warn(self._failures(), ConvergenceWarning)
        warn(self._warnings())


def read_results(
    context: Context, handle: Handle, quantiles: Sequence[float]
) -> Results:
    results = (
        read_result(context, context.call("sfem_results_get", handle, i), quantiles)
        for i in range(context.call("sfem_results_get_count", handle))
    )
    responses = (
        read_statistics(
            context, context.call("sfem_results_get_response", handle, i), quantiles
        )
        for i in range(context.call("sfem_results_get_response_count", handle))
    )
    scales = (
        read_result(
            context, context.call("sfem_results_get_damage", handle, i), quantiles
        )
        for i in range(context.call("sfem_results_get_damage_count", handle))
    )
    return Results(
        {each.name: each for each in results},
        {each.name: each for each in responses},
        {each.name: each for each in scales},
        written_text(context, "sfem_results_write_verdict", context.pointer, handle),
        written_text(context, "sfem_results_write_json", context.pointer, handle),
    )
