"""The forms in which X and y come, and what is said of wrong ones."""

import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from cvma import CvmaClassifier, CvmaError, CvmaRegressor, CvmaWarning
from numpy.testing import assert_allclose, assert_array_equal

FORMS = {
    "text": lambda X: X.rename(columns=str),
    "floats": lambda X: X.rename(columns=float),
    "decimals": lambda X: X.rename(columns="{}.0".format),
    "unit": lambda X: X.add_suffix(" nm"),
    "prefix": lambda X: X.add_prefix("nir_"),
    "mixed": lambda X: X.rename(columns={850: "850"}),
    "levels": lambda X: pd.concat({"nir": X}, axis=1),
    "descending": lambda X: X.iloc[:, ::-1],
    "shuffled": lambda X: X.sample(frac=1, axis=1, random_state=1),
    "counted": lambda X: pd.DataFrame(X.to_numpy()),
    "nullable": lambda X: X.convert_dtypes(),
    "objects": lambda X: X.astype(object),
    "fortran": lambda X: np.asfortranarray(X),
    "lists": lambda X: X.to_numpy().tolist(),
    "float32": lambda X: X.to_numpy(np.float32),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_X(form, X, y, quick, model, tmp_path):
    given = FORMS[form](X)
    quick.fit(given, y).save(tmp_path / "model.json")
    assert quick.summary_["options"]["scalars"] == []
    others = [np.asarray(given), pd.DataFrame(np.asarray(given))]
    if isinstance(given, pd.DataFrame):
        others.append(given.iloc[:, ::-1])
    for one in (quick, CvmaRegressor.load(tmp_path / "model.json")):
        for new in (given, *others):
            assert_allclose(one.predict(new), model.predict(X), 1e-5 if form == "float32" else 1e-9)


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.DataConversionWarning")
def test_forms_of_y(X, y, quick, model):
    forms = [
        (y.to_frame(), "fat"),
        (y.tolist(), "y"),
        (y.rename(850), "y"),
        (y.astype("Float64"), "fat"),
    ]
    for given, name in forms:
        assert_array_equal(quick.fit(X, given).predict(X), model.predict(X))
        assert quick.summary_["response"] == name


def test_the_grid_of_an_array(X, y, quick):
    expected = quick.set_params(preprocess="crop:854:870").fit(X, y).predict(X)
    quick.set_params(grid=X.columns).fit(X.to_numpy(), y)
    assert_array_equal(quick.predict(X.to_numpy()), expected)
    assert_array_equal(quick.predict(X.iloc[:, ::-1]), expected)
    with pytest.raises(CvmaError, match="Leave out `grid`"):
        quick.fit(X, y)
    with pytest.raises(CvmaError, match="each of the 19 columns"):
        quick.fit(X.to_numpy()[:, 1:], y)


@pytest.mark.parametrize("name", ["batch", "y", "groups", "lot 7"])
def test_any_other_column_is_a_predictor(name, X, y, quick):
    X[name] = X.index % 4
    y = y + 5 * X[name]
    quick.fit(X, y.rename("fat"), groups=X.index // 2)
    assert quick.summary_["options"]["scalars"] == [name]
    assert quick.score(X, y) > 0.99


def test_the_response_is_no_predictor(X, y, quick, model):
    frame, grade = X.assign(fat=y), np.where(y > 15, "rich", "lean")
    cases = [
        (quick, frame, y, '"fat" of X has the values'),
        (quick, frame, y.mask(y.index == 2).to_numpy(), '"fat" of X has the values'),
        (quick, frame, np.log(y), '"fat" of X has the name'),
        (CvmaRegressor(scalars="fat"), frame, y, '"fat" of X has the values'),
        (CvmaClassifier(), frame, y > 15, '"fat" of X has the name'),
        (CvmaClassifier(), X.assign(grade=grade), grade, '"grade" of X has the values'),
    ]
    for estimator, given, response, words in cases:
        with pytest.raises(CvmaError, match=words) as caught:
            estimator.fit(given, response)
        assert caught.value.code == "conflicting-options"

    # A y with no name is not the column "y".
    assert quick.fit(X.assign(y=X.index % 4), y.to_numpy()).summary_["options"]["scalars"] == ["y"]
    assert_array_equal(quick.set_params(scalars=[]).fit(frame, y).predict(X), model.predict(X))


def test_codes_point_to_the_classifier(X, y):
    with pytest.warns(CvmaWarning, match="use `CvmaClassifier`"):
        CvmaRegressor().fit(X, np.digitize(y, [13.5, 16.5]))


def test_an_id_is_a_predictor_only_if_asked(X, y, quick):
    X["subject"] = X.index % 12
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for given, scalars in [("subject", []), (False, ["subject"])]:
            assert quick.set_params(id=given).fit(X, y).summary_["options"]["scalars"] == scalars
    assert "id-column" not in [one.message.code for one in caught]


def test_a_frames_booleans_in_an_array_of_floats(X, y, quick):
    X.insert(3, "dried", X.index % 2 == 0)
    quick.fit(X, y + 5 * X.dried)
    array = X.to_numpy(float)
    assert_array_equal(quick.predict(array), quick.predict(X))
    assert_array_equal(array, X.to_numpy(float))


LABELS = [
    np.array([10, 9, -1], np.int8),
    np.array([2.0, 1.0, 10.0]),
    np.array([True, False, True]),
    np.array(["10", "9", "1"]),
    np.array(["b", "NA", " é"], object),
]


@pytest.mark.parametrize("labels", LABELS, ids=lambda labels: str(labels.dtype))
def test_labels_come_back_as_they_were(labels, X, y, tmp_path):
    given = labels[np.digitize(y, [13.5, 16.5])]
    model = CvmaClassifier().fit(X, given)
    model.save(tmp_path / "model.json")
    for one in (model, CvmaClassifier.load(tmp_path / "model.json")):
        assert_array_equal(one.classes_, np.unique(given), strict=True)
        assert one.predict(X).dtype == given.dtype
        assert np.mean(one.classes_[one.predict_proba(X).argmax(axis=1)] == given) > 0.9


@pytest.mark.parametrize("dtype", ["Int64", "boolean", "string", "category"])
def test_a_missing_label(dtype, X, y):
    given = (y > 15).astype(int).astype(dtype).mask(y.index == 2)
    with pytest.warns(CvmaWarning) as caught:
        model = CvmaClassifier(candidates="nested").fit(X, given)
    assert [one.message.rows for one in caught if one.message.code == "missing-response"] == [[3]]
    assert model.classes_.tolist() == sorted(set(given.dropna()))
    X.iloc[1] = np.nan
    assert model.predict(X[:2]).tolist() == [given[0], None]
    assert np.isnan(model.predict_proba(X[:2])[1]).all()


def test_odd_rows(X, model):
    X.iloc[1] = np.nan
    X.iloc[2, 4] = np.inf
    X.iloc[3] *= 5
    with pytest.warns(CvmaWarning) as caught:
        assert np.isnan(model.predict(X[:4])).tolist() == [False, True, True, False]
    found = {one.message.code: one.message.rows for one in caught}
    assert found == {"unpredicted-rows": [2, 3], "flagged-rows": [4]}
    assert caught[0].filename == __file__
    assert [bool(flag) for flag in model.predict_flags(X[:4])] == [False, True, True, True]


@pytest.mark.parametrize(
    ("parameters", "code", "words"),
    [
        ({"min_components": 2}, "conflicting-options", '`min_components` .* `candidates="nested"`'),
        ({"min_components": -1}, "invalid-option", "`min_components`"),
        ({"response_transform": "exp"}, "invalid-option", "`response_transform`"),
        ({"folds": np.nan}, "invalid-option", "`folds`"),
        ({"seed": object()}, "invalid-option", "`seed`"),
        ({"batch": "day"}, "missing-column", '"day"'),
    ],
)
def test_wrong_parameters(parameters, code, words, X, y):
    with pytest.raises(CvmaError, match=words) as caught:
        CvmaRegressor(**parameters).fit(X, y)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), copy.code, str(copy)) == (CvmaError, code, str(caught.value))


def test_wrong_data(X, y, quick, model, tmp_path):
    with_text = X.astype(object)
    with_text.iloc[4, 1] = "oops"
    (tmp_path / "cut.json").write_bytes(model._model.text[:500])
    cases = [
        (
            lambda: quick.fit(X.iloc[:, :2].set_axis(["a", "b"], axis=1), y),
            "missing-curve",
            "no curve",
        ),
        (lambda: quick.fit(with_text, y), "invalid-value", 'row 5 of X, "oops" at 852'),
        (lambda: quick.fit(X, y[1:]), "invalid-data", "48 rows and y has 47"),
        (lambda: quick.fit(X, 0 * y), "constant-response", '"fat"'),
        (lambda: quick.fit(X, np.where(y > 15, "a", "b")), "invalid-value", "CvmaClassifier"),
        (lambda: model.predict(X.iloc[:, 5:]), "grid-mismatch", "860"),
        (lambda: model.predict(X.to_numpy()[:, 5:]), "grid-mismatch", "15 features"),
        (lambda: model.predict_interval(X, 90), "invalid-option", "`level`"),
        (lambda: CvmaRegressor.load(tmp_path / "cut.json"), "model-cut-short", "cut short"),
    ]
    for call, code, words in cases:
        with pytest.raises(CvmaError, match=words) as caught:
            call()
        assert caught.value.code == code


def test_a_masked_point_is_missing(X, model):
    masked = np.ma.masked_greater(X.to_numpy(), 1.9)
    assert_array_equal(model.predict(masked), model.predict(X.mask(X > 1.9)))
    assert model.predict(masked).tolist() != model.predict(X).tolist()


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_a_bad_row_alone(value, X, y, model):
    grader = CvmaClassifier(candidates="nested", components=2).fit(X, y > 15)
    row = np.full((1, X.shape[1]), value)
    calls = [model.predict, model.predict_interval, grader.predict]
    with pytest.warns(CvmaWarning) as caught:
        number, interval, label = [call(row) for call in calls]
    assert np.isnan(number).all()
    assert np.isnan(interval).all()
    assert label.tolist() == [None]
    assert [one.message.code for one in caught] == ["unpredicted-rows"] * 3
    assert model.predict_flags(row)[0]


def test_linear(X, y):
    assert CvmaRegressor(linear=True).fit(X, y).summary_["options"]["linear"] is True
