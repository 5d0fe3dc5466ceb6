"""Measures ratios side by side, and words the results."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import median

from benchmarks.ratios import Ratio
from benchmarks.sides import Check, Hello, ImportTyper, Sample, Side, Turn

HEADINGS = ("Name", "Measure", "Ratio", "Spread", "Target", "Figures", "Processor", "Requests a turn", "Peak memory")


@dataclass(frozen=True)
class Result:
    """The samples at one position were taken in the same repeat. `requests` is for the sides that were counted."""

    ratio: Ratio
    ours: Sequence[Sample]
    base: Sequence[Sample]
    requests: Mapping[Side, Mapping[str, float]]

    @property
    def quotients(self) -> list[float]:
        return [ours / base for ours, base in zip(self._figures(self.ours), self._figures(self.base), strict=True)]

    @property
    def is_met(self) -> bool:
        return self.ratio.target is None or median(self.quotients) <= self.ratio.target

    def cells(self) -> tuple[str, ...]:
        """One for each of `HEADINGS`."""
        ratio, both = self.ratio, (self.ours, self.base)
        worded = duration if ratio.quantity == "seconds" else size
        counts = [
            sum(self.requests[side].values())
            for side in (ratio.ours, ratio.base)
            if ratio.counted and side in self.requests
        ]
        peaks = [size(median(sample.memory for sample in samples)) for samples in both]
        used = [median(sample.processor for sample in samples) for samples in both]
        return (
            ratio.name,
            ratio.title,
            f"{median(self.quotients):.2f}×",
            f"{min(self.quotients):.2f}–{max(self.quotients):.2f}",
            f"≤ {ratio.target:g}×, {'met' if self.is_met else 'MISSED'}" if ratio.target else "",
            " / ".join(worded(median(self._figures(samples))) for samples in both),
            " / ".join(map(duration, used)) if all(used) else "",
            " / ".join(f"{count:.2f}" for count in counts),
            " / ".join(peaks) if isinstance(ratio.ours, Turn) else "",
        )

    def _figures(self, samples: Sequence[Sample]) -> list[float]:
        return [getattr(sample, self.ratio.quantity) for sample in samples]


def compare(ratios: Sequence[Ratio], repeats: int, count: bool) -> Iterator[Result]:
    """Each repeat runs every side once, in the reverse of the last order, so that a drift in speed favours none."""
    samples: dict[Side, list[Sample]] = {side: [] for ratio in ratios for side in (ratio.base, ratio.ours)}
    for side in samples:
        if isinstance(side, Check | Hello | ImportTyper):
            side.sample()  # fills the caches that a user's second run would find
    for repeat in range(repeats):
        progress(f"{ratios[0].group}: repeat {repeat + 1} of {repeats}")
        for side in reversed(samples) if repeat % 2 else samples:
            samples[side].append(side.sample())
    requests: dict[Side, Mapping[str, float]] = {}
    for ratio in ratios:
        for side, label in ((ratio.ours, ratio.name), (ratio.base, f"the base of {ratio.name}")):
            if count and ratio.counted and isinstance(side, Turn) and side not in requests:
                requests[side] = side.requests()
                listed = ", ".join(f"{number:.2f} {operation}" for operation, number in requests[side].items())
                progress(f"requests in a turn of {label}: {listed or 'none'}")
    for ratio in ratios:
        yield Result(ratio, samples[ratio.ours], samples[ratio.base], requests)


def progress(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 0.9995 else (1e3, "ms") if seconds >= 0.0009995 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def size(count: float) -> str:
    return f"{count / 2**20:.0f} MiB"
