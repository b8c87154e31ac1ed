"""Between the estimators' parameters and the library's options, whose values cvma checks."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._errors import CvmaError

LISTS = {"curves", "scalars", "categorical", "preprocess"}
OWN = {"grid", "n_jobs"}


def option_of(parameter: str) -> str:
    # To scikit-learn, whatever has a `transform` is a transformer.
    return re.sub("_(.)", lambda match: match[1].upper(), parameter.removeprefix("response_"))


def plain(value: Any, name: str) -> Any:
    """As JSON can hold it. A search gives NumPy's numbers."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float) and not math.isfinite(value):
        return None if name == "bounds" and math.isinf(value) else str(value)
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Mapping):
        return {str(key): plain(item, name) for key, item in value.items()}
    if isinstance(value, Iterable):
        return [plain(item, name) for item in value]
    raise CvmaError(f"`{name}` cannot be {value!r}. Give a plain value.", "invalid-option")


def options_of(parameters: dict[str, Any]) -> dict[str, Any]:
    return {
        option_of(name): [value] if name in LISTS and isinstance(value, str) else value
        for name, value in parameters.items()
        if name not in OWN
    }
