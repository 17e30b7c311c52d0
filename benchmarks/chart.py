"""The chart of accuracy against speed in the docs."""

from collections.abc import Container, Mapping
from pathlib import Path

CHART = Path(__file__).parents[1] / "docs" / "images" / "speed.png"
_LABELLED_BELOW = {"`loglinear`"}  # it lies just under `-d zh`


def draw_chart(points: Mapping[str, tuple[float, float]], ours: Container[str]) -> None:
    """`points` holds each segmenter's millions of characters a second, and its F."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.2, 4.2), dpi=110, layout="constrained")
    axes = figure.subplots()
    for group, label, marker, colour in (
        (True, "fstseg", "o", "#0b62a4"),
        (False, "peers", "s", "#767676"),
    ):
        chosen = {name: point for name, point in points.items() if (name in ours) == group}
        axes.scatter(*zip(*chosen.values(), strict=True), label=label, marker=marker, color=colour)
        for name, point in chosen.items():
            axes.annotate(
                name.strip("`").replace("loglinear -", "-"),
                point,
                (0, 7 if group and name not in _LABELLED_BELOW else -14),
                textcoords="offset points",
                ha="center",
            )
    axes.set(xscale="log", xlabel="Million characters a second", ylabel="F on the PKU test set")
    axes.set_xticks([0.3, 1, 3, 10, 30], ["0.3", "1", "3", "10", "30"])
    axes.margins(0.1)
    axes.grid(alpha=0.25)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="center left")
    figure.savefig(CHART)
