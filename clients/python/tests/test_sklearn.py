"""The estimators among scikit-learn's tools."""

import numpy as np
import sklearn
from cvma import CvmaClassifier, CvmaRegressor
from numpy.testing import assert_array_equal
from sklearn.model_selection import GridSearchCV, GroupKFold, cross_val_score, cross_validate
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks


@parametrize_with_checks([CvmaRegressor(), CvmaClassifier()])
def test_estimator_checks(estimator, check):
    check(estimator)


def test_a_pipeline_in_several_processes(X, y, quick):
    pipeline = make_pipeline(StandardScaler(with_std=False), quick)
    scores = cross_val_score(pipeline, X, y, cv=3)
    assert scores.min() > 0.95
    assert_array_equal(cross_val_score(pipeline, X, y, cv=3, n_jobs=2), scores)


def test_a_search(X, y, quick):
    grid = {"components": np.arange(1, 3), "bounds": [(0, np.inf)]}
    search = GridSearchCV(quick, grid, cv=3, error_score="raise").fit(X, y)
    assert search.best_params_["components"] == 2


def test_groups_are_routed(X, y, quick):
    with sklearn.config_context(enable_metadata_routing=True):
        result = cross_validate(
            make_pipeline(quick),
            X,
            y,
            cv=GroupKFold(2),
            params={"groups": X.index // 4},
            return_estimator=True,
        )
    # Each half has six groups, and so six folds in place of ten.
    assert [one[-1].summary_["options"]["folds"] for one in result["estimator"]] == [6, 6]
