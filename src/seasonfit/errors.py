"""The errors that a user can put right, and help with wording them."""

import difflib
from collections.abc import Iterable


class SeasonfitError(Exception):
    """A mistake in a file, an option or a value. The command line prints it and exits with 2."""


class SolverError(SeasonfitError):
    """A model run that went negative, was not finite or ran out of steps."""


class UndefinedR0Error(SeasonfitError):
    """The model has no reproduction number at these values; the message says why."""


def suggest(given: str, known: Iterable[str]) -> str:
    """A sentence offering the nearest known name or, failing that, the choices."""
    names = list(known)
    by_folded = {name.casefold(): name for name in names}
    close = difflib.get_close_matches(given.casefold(), by_folded, n=1)
    if close:
        return f"Did you mean {by_folded[close[0]]!r}?"
    if not names:
        return "There are none to choose from."
    more = f" and {len(names) - 30} more" if len(names) > 30 else ""
    return f"Choose from: {', '.join(names[:30])}{more}."
