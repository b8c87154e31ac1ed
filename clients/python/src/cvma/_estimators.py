"""The estimators. cvma does all the statistics."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, Literal, Self

import numpy as np
from joblib import effective_n_jobs  # type: ignore[import-untyped]
from numpy.typing import ArrayLike, NDArray
from sklearn.base import (  # type: ignore[import-untyped]
    BaseEstimator,
    ClassifierMixin,
    RegressorMixin,
)
from sklearn.utils.validation import check_is_fitted  # type: ignore[import-untyped]

from ._bridge import Model, bridge
from ._errors import CvmaError, warn
from ._labels import guess_labels, labels_in, match_labels
from ._options import option_of, options_of, plain
from ._table import (
    Table,
    categories_of,
    counted_names,
    index_of,
    read_column,
    read_table,
    response_name,
    text_of,
    written,
)

Names = str | list[str] | tuple[str, ...] | None


# scikit-learn reads the parameters from the __init__ that this makes, and has its own repr.
@dataclass(repr=False, eq=False, kw_only=True)
class Estimator(BaseEstimator):  # type: ignore[misc]
    grid: ArrayLike | None = None
    curves: Names = None
    scalars: Names = None
    categorical: Names = None
    id: Names | Literal[False] = None
    group: str | Literal[False] | None = None
    batch: str | Literal[False] | None = None
    preprocess: Names = None
    candidates: str | list[dict[str, Any]] | None = None
    components: int | None = None
    variance: float | None = None
    min_components: int | None = None
    smooth: bool | None = None
    top: int | None = None
    screen: int | None = None
    knots: int | None = None
    tau: str | float | None = None
    retune: bool | None = None
    folds: int | None = None
    split: str | None = None
    weighting: str | None = None
    robust: bool | None = None
    seed: int | None = None
    slim: bool | None = None
    anonymous: bool | None = None
    note: dict[str, str] | None = None
    n_jobs: int | None = None

    _has_classes: ClassVar[bool]
    # Whoever passes groups through a search or a pipeline means them for the folds in here too.
    __metadata_request__fit: ClassVar[dict[str, bool]] = {"groups": True}

    def fit(self, X: Any, y: Any, groups: Any = None) -> Self:
        """Fits the model. Rows with the same value in `groups` stay in one of its folds."""
        table = read_table(X, least_rows=2, least_columns=2)
        rows = len(table.numbers)
        cells, of_response = self._read_response(read_column(y, "y", rows))
        parameters = {
            name: plain(value, name)
            for name, value in self.get_params(deep=False).items()
            if value is not None
        }
        names = self._names_for_fit(table, parameters.get("grid"))
        sent, numbers = table.sent(names)
        request = {
            "call": "fit",
            "table": sent,
            "response": {"name": response_name(y), "cells": cells},
            "groups": None if groups is None else written(read_column(groups, "groups", rows)),
            "index": index_of(X),
            "categories": categories_of(X),
            "options": options_of(parameters) | ({"classes": True} if self._has_classes else {}),
            "workers": effective_n_jobs(parameters.pop("n_jobs", 1)),
            "python": {
                "parameters": parameters,
                "columns": names,
                "named": table.names is not None or self.grid is not None,
                "framed": table.has_own_names(),
                "booleans": table.boolean_places(),
                **of_response,
            },
        }
        answer = bridge.call(request, numbers)
        self._adopt(Model(bytes(answer.parts[0])))
        warn(answer.head["warnings"])
        return self

    def predict_flags(self, X: Any) -> NDArray[np.str_]:
        """Why the training data do not support each row, or "" if they do."""
        return np.array(self._predict(X, told={"flagged-rows", "unpredicted-rows"})[1], str)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the model as the command does."""
        check_is_fitted(self)
        Path(path).write_bytes(self._model.text)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """Reads a model that `save` or the command wrote."""
        estimator = cls()
        saved = estimator._adopt(Model(Path(path).read_bytes()))
        options = estimator.summary_["options"]
        parameters = {name: options.get(option_of(name)) for name in estimator.get_params()}
        estimator.set_params(**saved.get("parameters", parameters))
        return estimator

    def _read_response(self, y: NDArray[Any]) -> tuple[list[Any], dict[str, Any]]:
        """Its cells, and what the model is to remember of them."""
        raise NotImplementedError

    def _adopt_classes(self, classes: list[str], saved: dict[str, Any]) -> None:
        raise NotImplementedError

    @staticmethod
    def _names_for_fit(table: Table, grid: Any) -> list[str]:
        if grid is None:
            # The command too numbers the points of a bare matrix from 1.
            return table.names or counted_names(table.width, 1)
        if table.has_own_names():
            message = "The names of X's columns give the grid. Leave out `grid`, or give an array."
            raise CvmaError(message, "conflicting-options")
        is_numbers = isinstance(grid, list) and all(isinstance(one, int | float) for one in grid)
        if not is_numbers or len(grid) != table.width:
            message = f"`grid` must have a number for each of the {table.width} columns of X."
            raise CvmaError(message, "invalid-option")
        return [str(position) for position in grid]

    def _adopt(self, model: Model) -> dict[str, Any]:
        """Sets all that is fitted, and returns what `fit` put in the model for that."""
        opened = bridge.open(model)
        if ("classes" in opened) != self._has_classes:
            kind, other = ("number", "Regressor") if self._has_classes else ("class", "Classifier")
            message = f"This model predicts a {kind}. Open it with Cvma{other}.load."
            raise CvmaError(message, "not-a-model")
        saved: dict[str, Any] = opened["summary"].pop("python", {})
        if self._has_classes:
            self._adopt_classes(opened["classes"], saved)
        self._model = model
        self.summary_: dict[str, Any] = opened["summary"]
        # A transferred model takes another instrument's columns.
        is_as_fitted = not self.summary_.get("transfers")
        self._columns: list[str] | None = opened.get("columns")
        self._is_named, self._booleans = True, []
        for name in ("n_features_in_", "feature_names_in_"):
            self.__dict__.pop(name, None)
        if saved and is_as_fitted:
            self._columns = saved["columns"]
            self._is_named, self._booleans = saved["named"], saved["booleans"]
            if saved["framed"]:
                self.feature_names_in_ = np.array(self._columns, object)
        if self._columns:
            self.n_features_in_ = len(self._columns)
        return saved

    def _names_for_predict(self, table: Table) -> list[str]:
        """A frame's own, where the model has names to match them with. Otherwise those of the fit."""
        names = table.names if self._is_named else None
        if names and (table.has_own_names() or set(names) <= set(self._columns or [])):
            return names
        if self._columns is None:
            raise CvmaError(
                "The model has scalars or several curves, and does not know the order of their "
                "columns. Give a DataFrame that names them."
            )
        if table.width != len(self._columns):
            raise CvmaError(
                f"X has {table.width} features, but {type(self).__name__} is expecting "
                f"{len(self._columns)} features as input. Give the columns that it was fitted on.",
                "grid-mismatch",
            )
        table.restore_booleans(self._booleans)
        return self._columns

    def _predict(
        self, X: Any, told: set[str] | None = None, **options: Any
    ) -> tuple[NDArray[np.float64], list[str]]:
        """Columns of numbers, and the flags. The result itself says what the warnings `told` do."""
        check_is_fitted(self)
        table = read_table(X)
        sent, numbers = table.sent(self._names_for_predict(table))
        given = {name: plain(value, name) for name, value in options.items() if value is not None}
        request = {"call": "predict", "key": self._model.key, "table": sent, "options": given}
        head, parts = bridge.call(request, numbers, self._model)
        warn(one for one in head["warnings"] if one["code"] not in (told or ()))
        return np.column_stack([np.frombuffer(part) for part in parts]), head["flags"]

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_model")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        return tags


@dataclass(repr=False, eq=False, kw_only=True)
class CvmaRegressor(RegressorMixin, Estimator):  # type: ignore[misc]
    """Predicts a number from a curve and some scalars.

    In a DataFrame, the columns whose names are numbers are the curve, and the others are scalars.
    An array is one curve, on `grid` if that is given. The other parameters are the options of
    `cvma fit`, and None is the command's default. `summary_` is what `cvma fit --json` prints.
    """

    response_transform: Literal["log", "sqrt"] | None = None
    bounds: tuple[float | None, float | None] | str | None = None
    parsimony: bool | None = None
    linear: bool | None = None

    _has_classes = False

    def predict(self, X: Any) -> NDArray[np.float64]:
        """A number for each row, or NaN for one that cannot be predicted."""
        return self._predict(X)[0][:, 0]

    def predict_interval(
        self, X: Any, level: float = 0.9, *, widths: Literal["varying", "constant"] | None = None
    ) -> NDArray[np.float64]:
        """Each row's lower and upper end, which are to hold this share of new rows' values."""
        if not 0 < level < 1:
            message = f"`level` must be a share between 0 and 1, such as 0.9, but it is {level}."
            raise CvmaError(message, "invalid-option")
        return self._predict(X, interval=level, widths=widths)[0][:, 1:]

    def _read_response(self, y: NDArray[Any]) -> tuple[list[Any], dict[str, Any]]:
        # As text, it may be a lab's "<0.5".
        return [text_of(int(one) if isinstance(one, bool) else one) for one in y.tolist()], {}


@dataclass(repr=False, eq=False, kw_only=True)
class CvmaClassifier(ClassifierMixin, Estimator):  # type: ignore[misc]
    """Predicts a class from a curve and some scalars, which it takes as `CvmaRegressor` does."""

    _has_classes = True

    def predict(self, X: Any) -> NDArray[Any]:
        """The likeliest label of each row. If a row cannot be predicted, it has None."""
        probabilities = self.predict_proba(X)
        labels: NDArray[Any] = self.classes_[probabilities.argmax(axis=1)]
        is_unknown = np.isnan(probabilities[:, 0])
        if is_unknown.any():
            labels = labels.astype(object)
            labels[is_unknown] = None
        return labels

    def predict_proba(self, X: Any) -> NDArray[np.float64]:
        """Each row's probability of each of `classes_`."""
        return self._predict(X)[0][:, self._class_places]

    def _read_response(self, y: NDArray[Any]) -> tuple[list[Any], dict[str, Any]]:
        labels = labels_in(y)
        # 1 and 1.0 are one label, which must have one spelling.
        names = {label: text_of(label) for label in labels.tolist()}
        saved = {"labels": plain(labels, "y"), "dtype": labels.dtype.str}
        return [names.get(cell) for cell in y.tolist()], saved

    def _adopt_classes(self, classes: list[str], saved: dict[str, Any]) -> None:
        labels = np.array(saved["labels"], saved["dtype"]) if saved else guess_labels(classes)
        self.classes_, self._class_places = match_labels(labels, classes)
