"""One measured figure beside its target: a row of the benchmark table."""

from dataclasses import dataclass

HEADER = "| Benchmark | Figure | Measured | Value | Target | Outcome |\n|---|---|---|---|---|---|"


@dataclass(frozen=True)
class Figure:
    """`measured` gives in words what `value` was made from. With neither bound it is only reported."""

    name: str
    measured: str
    value: float
    at_least: float | None = None
    at_most: float | None = None

    @property
    def is_missed(self):
        """A value that is not a number misses any bound."""
        too_low = self.at_least is not None and not self.value >= self.at_least
        return too_low or (self.at_most is not None and not self.value <= self.at_most)

    def row(self, benchmark):
        bounds = {"at least": self.at_least, "at most": self.at_most}
        target = ", ".join(f"{words} {bound:g}" for words, bound in bounds.items() if bound is not None)
        outcome = "missed" if self.is_missed else "met" if target else "reported"
        value = f"{self.value:,.0f}" if 100 <= self.value < 1e5 else f"{self.value:.3g}"
        return f"| `{benchmark}` | {self.name} | {self.measured} | {value} | {target or 'none'} | {outcome} |"
