"""cvma's errors and warnings as Python's."""

import inspect
import os
import warnings
from collections.abc import Iterable, Sequence
from typing import Any


class CvmaError(ValueError):
    """Bad input. `code` is stable, and `row` counts from 1 as the message does."""

    # The defaults let pickle make one from its message, and then restore the rest.
    def __init__(self, message: str, code: str = "invalid-data", row: int | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.row = row


class CvmaWarning(UserWarning):
    """Something that cvma noticed or decided. `rows` count from 1 as the message does."""

    def __init__(self, message: str, code: str = "", rows: Sequence[int] = ()) -> None:
        super().__init__(message)
        self.code = code
        self.rows = list(rows)


def warn(found: Iterable[dict[str, Any]]) -> None:
    """Warns at the line that called the package."""
    level, frame = 1, inspect.currentframe()
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    for fields in found:
        warnings.warn(CvmaWarning(**fields), stacklevel=level)
