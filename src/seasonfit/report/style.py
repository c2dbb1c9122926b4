"""One look for every figure: the Okabe-Ito palette, which colour-blind readers can tell apart."""

from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

BLUE, ORANGE, GREEN, VERMILION = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PURPLE, SKY, INK, GREY = "#CC79A7", "#56B4E9", "#222222", "#8C8C8C"
PALETTE = (BLUE, ORANGE, GREEN, VERMILION, PURPLE, SKY, INK)
SEQUENTIAL = "cividis"
WIDTH = 8.0  # inches: the report's text column

# The three reproduction numbers look the same wherever they are drawn.
R0_STYLES: dict[str, dict[str, Any]] = {
    "periodic": {"color": BLUE, "linestyle": "-", "label": "periodic"},
    "time_averaged": {"color": ORANGE, "linestyle": "--", "label": "time-averaged"},
    "autonomous": {"color": GREEN, "linestyle": ":", "label": "autonomous"},
}

SETTINGS: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "lines.linewidth": 1.5,
    "image.cmap": SEQUENTIAL,
    "date.converter": "concise",
    "savefig.dpi": 150,
    "text.parse_math": False,  # A dollar sign in a user's label is a dollar sign.
}


def panels(
    count: int = 1, columns: int = 1, height: float = 2.6, **options: Any
) -> tuple[Any, Any]:
    """A figure as wide as the text, and a flat list of `count` axes; `height` is a row's."""
    mpl.rcParams.update(SETTINGS)
    columns = min(columns, count)
    rows = -(-count // columns)
    figure = Figure(figsize=(WIDTH, height * rows), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **options).ravel())
    for spare in axes[count:]:
        spare.remove()
    return figure, axes[:count]


def legend_above(figure: Any, axes: Any, columns: int = 4) -> None:
    """One legend for the figure, from the labels of `axes`, clear of the data."""
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=columns)


def logarithmic(axis: Any) -> None:
    """Put an x or y axis on a log scale, with plain numbers for labels."""
    getattr(axis.axes, f"set_{axis.axis_name}scale")("log")
    axis.set_major_formatter("{x:g}")
    axis.set_minor_formatter(NullFormatter())


def sparse_dates(axis: Any) -> None:
    """Few enough dates for a small panel."""
    locator = AutoDateLocator(minticks=2, maxticks=6)
    axis.set_major_locator(locator)
    axis.set_major_formatter(ConciseDateFormatter(locator))


def readable_scale(axis: Any, lowest: float, highest: float, log: bool) -> None:
    """Few enough ticks for a small panel; on a log scale if asked, and the span is wide."""
    if log and highest > 5 * lowest > 0:
        logarithmic(axis)
        axis.set_major_locator(
            LogLocator(subs=(1, 3) if highest < 30 * lowest else (1,), numticks=5)
        )
    else:
        axis.set_major_locator(MaxNLocator(4))
        axis.set_major_formatter("{x:g}")
