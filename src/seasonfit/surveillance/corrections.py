"""The corrections that a study records, each with its reason."""

import numpy as np
import pandas as pd

from seasonfit.surveillance.breakdown import sum_by_period
from seasonfit.surveillance.dates import as_date, day_number
from seasonfit.surveillance.options import Correction, DataOptions
from seasonfit.surveillance.table import Mask, Table


def corrected_periods(table: Table, spans: pd.DataFrame, options: DataOptions) -> pd.DataFrame:
    """One count a period. Cells that a correction replaces are not read, so may hold anything."""
    matches = [(each, _rows_of(each, table, spans)) for each in options.corrections]
    spans, replacements = spans.copy(), []
    corrected, unread = np.zeros((2, len(table)), bool)
    for correction, rows in matches:
        line = table.lines[rows][0]
        if (corrected & rows).any():
            raise table.account.error("two corrections name this period. Join them.", line)
        corrected |= rows
        done = ["left out"] * correction.drop
        if correction.end:
            _move_end(correction, rows, table, spans, options)
            done.append(f"ends on {correction.end}")
        if correction.cases is not None:
            replacements.append(spans[rows][:1].assign(cases=correction.cases, line=line))
            done.append(f"count set to {correction.cases:,}")
        if correction.drop or correction.cases is not None:
            unread |= rows
        table.account.changes.append(
            f"Corrected {correction.date} (line {line}): {', '.join(done)}. "
            f"Reason: {correction.reason.strip().rstrip('.')}."
        )
    if unread.all():
        raise table.account.error("the corrections leave no row of the file to read.")
    periods = sum_by_period(table.keep(~unread), spans[~unread], options)
    return pd.concat([periods, *replacements]).sort_values(["start", "end"], ignore_index=True)


def _rows_of(correction: Correction, table: Table, spans: pd.DataFrame) -> Mask:
    day = day_number(correction.date)
    rows = (spans["end"] == day).to_numpy()
    if not rows.any():
        rows = (spans["start"] == day).to_numpy()
    if not rows.any():
        start, end = spans[["start", "end"]].iloc[(spans["end"] - day).abs().argmin()]
        raise table.account.error(
            f"the correction for {correction.date} matches no row. Its date must be the first or "
            f"last day of a period; the nearest is {as_date(start)} to {as_date(end)}."
        )
    if len(spans.loc[rows, ["start", "end"]].drop_duplicates()) > 1:
        raise table.account.error(
            f"the correction for {correction.date} matches periods of different lengths. "
            "Date it by the other end of its period.",
            table.lines[rows][0],
        )
    return rows


def _move_end(
    correction: Correction, rows: Mask, table: Table, spans: pd.DataFrame, options: DataOptions
) -> None:
    end = day_number(correction.end or correction.date)
    if options.cumulative:  # A total's start is settled later, by the total before it.
        spans.loc[rows, "start"] = spans.loc[rows, "start"].clip(upper=end)
    if (spans.loc[rows, "start"] > end).any():
        cause = f"the correction for {correction.date} ends the period before it starts."
        raise table.account.error(cause, table.lines[rows][0])
    spans.loc[rows, "end"] = end
