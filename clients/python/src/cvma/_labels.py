"""Between y's labels, which have a type, and a model's classes, which are text."""

import contextlib
import unicodedata
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.utils.multiclass import check_classification_targets  # type: ignore[import-untyped]

from ._errors import CvmaError
from ._table import as_invalid_data, text_of


def labels_in(y: NDArray[Any]) -> NDArray[Any]:
    """Distinct and sorted, without a missing one."""
    known = y[~pd.isna(y)]
    if known.dtype == object:
        if len({isinstance(label, str) for label in known}) > 1:
            raise CvmaError("y has both text and numbers. Give labels of one type.")
        known = pd.Series(known, dtype=object).infer_objects().to_numpy()
    with as_invalid_data():
        check_classification_targets(known)
    return np.unique(known)


def guess_labels(classes: list[str]) -> NDArray[Any]:
    """Of a model that the command fitted: of the type that pandas gives the same column."""
    if set(classes) == {"true", "false"}:
        return np.array([False, True])
    for kind in (int, float):
        with contextlib.suppress(ValueError):
            numbers = [kind(name) for name in classes]
            if [text_of(number) for number in numbers] == classes:
                return np.unique(numbers)
    return np.array(sorted(classes), object)


def match_labels(labels: NDArray[Any], classes: list[str]) -> tuple[NDArray[Any], list[int]]:
    """The labels that the model has, and their places among its classes."""
    names = [unicodedata.normalize("NFC", (text_of(label) or "").strip()) for label in labels]
    kept = sorted(names.index(name) for name in classes)
    return labels[kept], [classes.index(names[place]) for place in kept]
