"""X and y as cvma takes them. What a column is for, cvma decides."""

import contextlib
import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.utils import check_array, column_or_1d  # type: ignore[import-untyped]

from ._errors import CvmaError

NUMBERS = "iuf"


@contextlib.contextmanager
def as_invalid_data() -> Iterator[None]:
    """Gives scikit-learn's complaints a code."""
    try:
        yield
    except ValueError as error:
        raise CvmaError(str(error)) from None


def text_of(cell: Any) -> str | None:
    """As cvma reads it from a file, with None for a missing value."""
    if isinstance(cell, str):
        return cell
    if pd.isna(cell) is True:
        return None
    if isinstance(cell, bool | np.bool_):
        return str(cell).lower()
    if isinstance(cell, bytes):
        return cell.decode()
    if isinstance(cell, int | np.integer | datetime.date | np.datetime64 | pd.Period | pd.Interval):
        return str(cell)
    return repr(float(cell))


def name_of(label: Any) -> str:
    """Levels are joined as those of a file's header are: ("nir", 850) is nir_850."""
    levels = label if isinstance(label, tuple) else [label]
    return "_".join(filter(None, map(str, levels)))


def counted_names(width: int, first: int) -> list[str]:
    return [str(place) for place in range(first, first + width)]


@dataclass
class Table:
    """Each column is in `texts`, by its place, or else in `numbers`."""

    names: list[str] | None
    numbers: NDArray[np.float64]
    texts: dict[int, list[str | None]]

    @property
    def width(self) -> int:
        return int(self.numbers.shape[1])

    def has_own_names(self) -> bool:
        """pandas counts the columns of a frame that was given no names."""
        return self.names is not None and self.names != counted_names(self.width, 0)

    def boolean_places(self) -> list[int]:
        return [place for place, cells in self.texts.items() if {"true", "false"} & set(cells)]

    def restore_booleans(self, places: list[int]) -> None:
        """An array of floats has 1 and 0 where its frame had True and False."""
        for place in set(places) - set(self.texts):
            cells = self.numbers[:, place].tolist()
            self.texts[place] = [text_of(bool(one) if one in (0, 1) else one) for one in cells]

    def sent(self, names: list[str]) -> tuple[dict[str, Any], memoryview]:
        numbers = np.ascontiguousarray(self.numbers)
        if self.texts:
            numbers = numbers.copy()
            numbers[:, list(self.texts)] = np.nan
        head = {"rows": len(numbers), "names": names, "texts": self.texts}
        return head, numbers.data.cast("B")


def _read_frame(frame: pd.DataFrame) -> Table:
    kinds = [dtype.kind for dtype in frame.dtypes.tolist()]
    if frame.empty or "c" in kinds:
        with as_invalid_data():
            check_array(np.empty(frame.shape, complex if "c" in kinds else float), input_name="X")
    places = [place for place, kind in enumerate(kinds) if kind in NUMBERS]
    texts = {
        place: [text_of(cell) for cell in frame.iloc[:, place].tolist()]
        for place, kind in enumerate(kinds)
        if kind not in NUMBERS
    }
    numbers = np.empty(frame.shape)
    numeric = frame.iloc[:, places] if texts else frame
    numbers[:, places] = numeric.to_numpy(np.float64, na_value=np.nan)
    return Table([name_of(label) for label in frame.columns.tolist()], numbers, texts)


def read_table(X: Any, least_rows: int = 1, least_columns: int = 1) -> Table:
    if isinstance(X, pd.DataFrame):
        return _read_frame(X)
    if isinstance(X, np.ma.MaskedArray):
        X = np.ma.filled(X.astype(np.float64), np.nan)
    with as_invalid_data():
        array = check_array(
            # NumPy would make text of every cell of a list that has some.
            np.array(X, object) if isinstance(X, list) and np.array(X).dtype.kind == "U" else X,
            dtype=None,
            ensure_all_finite=False,
            ensure_min_samples=least_rows,
            ensure_min_features=least_columns,
            input_name="X",
        )
    if array.dtype.kind in f"{NUMBERS}b":
        table = Table(None, array.astype(np.float64, copy=False), {})
    else:
        table = _read_frame(pd.DataFrame(array).infer_objects())
    # Other libraries' frames have names too.
    labels = getattr(X, "column_names", getattr(X, "columns", None))
    table.names = None if labels is None else [name_of(label) for label in labels]
    return table


def categories_of(X: Any) -> list[str]:
    dtypes = X.dtypes.items() if isinstance(X, pd.DataFrame) else []
    return [name_of(label) for label, dtype in dtypes if isinstance(dtype, pd.CategoricalDtype)]


def index_of(X: Any) -> dict[str, Any] | None:
    """An index that may name the samples. Numbers with no name only count rows, and may repeat."""
    if not isinstance(X, pd.DataFrame) or X.index.nlevels > 1:
        return None
    if X.index.name is None and X.index.inferred_type != "string":
        return None
    name = "id" if X.index.name is None else name_of(X.index.name)
    return {"name": name, "cells": written(X.index.to_numpy())}


def written(cells: NDArray[Any]) -> list[str | None]:
    """For cells that only tell rows apart, and so may be of any type."""
    return [None if pd.isna(cell) is True else str(cell) for cell in cells.tolist()]


def read_column(given: Any, name: str, rows: int) -> NDArray[Any]:
    if given is None:
        raise CvmaError(f"cvma requires {name} to be passed, but the target {name} is None.")
    with as_invalid_data():
        array = np.asarray(given)
        # As objects, integers and booleans stay so beside a missing value, which stays missing.
        if (isinstance(given, pd.Series) and given.hasnans) or (
            isinstance(given, list) and array.dtype.kind == "U"
        ):
            array = np.array(list(given), object)
        column: NDArray[Any] = column_or_1d(array, warn=True)
    if len(column) != rows:
        raise CvmaError(
            f"X has {rows} rows and {name} has {len(column)}, which are inconsistent numbers of "
            "samples. Give one value for each row."
        )
    return column


def response_name(y: Any) -> str | None:
    """A name that is a number would be a point of the curve in a file."""
    name = y.columns[0] if isinstance(y, pd.DataFrame) else getattr(y, "name", None)
    return name if isinstance(name, str) and any(map(str.isalpha, name)) else None
