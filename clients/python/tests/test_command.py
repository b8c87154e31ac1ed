"""The estimators give the command's numbers, and share its model files."""

import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from cvma import CvmaClassifier, CvmaError, CvmaRegressor, CvmaWarning
from numpy.testing import assert_allclose, assert_array_equal
from sklearn.base import clone

QUICK = "--candidates nested --components 2"
RELEASES = Path(os.environ.get("CVMA_DATA", "../shared/data")).resolve().parent / "releases"


def test_default_fit_of_tecator(tecator, command, tmp_path):
    train, test = tecator
    train.to_csv(tmp_path / "train.csv", index=False)
    test.to_csv(tmp_path / "test.csv", index=False)
    summary = command("fit train.csv --response fat --out command.json")
    expected = command("predict command.json test.csv --interval 0.8")

    model = CvmaRegressor().fit(train.set_index("id").iloc[:, 3:], train.fat)
    assert model.summary_["error"] == summary["error"]
    assert model.summary_["candidates"] == summary["candidates"]
    model.save(tmp_path / "python.json")
    for one in (model, CvmaRegressor.load(tmp_path / "command.json")):
        for new in (test, test.iloc[:, 4:].to_numpy()):
            assert one.predict(new).tolist() == expected["prediction"]
            ends = one.predict_interval(new, 0.8).T.tolist()
            assert ends == [expected["lower"], expected["upper"]]
            assert one.predict_flags(new).tolist() == expected["flag"]
    saved = command("predict python.json test.csv --interval 0.8")
    assert saved | {"checksum": ""} == expected | {"checksum": ""}
    assert command("evaluate python.json test.csv")["rmse"] < 0.5


def test_scalars_of_every_type(X, y, quick, command, tmp_path):
    rows = np.arange(len(X))
    scalars = pd.DataFrame(
        {
            "dose": np.where(rows % 9 == 0, np.nan, rows % 4 / 2),
            "count": pd.array([None if row % 7 == 0 else row % 5 for row in rows], "Int64"),
            "site": [None if row % 11 == 0 else "abc"[row % 3] for row in rows],
            "line": pd.Categorical(rows // 16 * 10),
            "dried": rows % 2 == 0,
            "ground": pd.array([None if row == 5 else row % 8 < 3 for row in rows], "boolean"),
        }
    )
    y = y + 3 * scalars.dried + 2 * (scalars.site == "b") + 4 * (scalars.line == 10)
    frame = pd.concat([scalars, X], axis=1)
    frame.assign(fat=y).to_csv(tmp_path / "all.csv", index=False)
    named = ",".join(scalars)
    command(f"fit all.csv --response fat --scalars {named} --categorical line {QUICK} --out a.json")
    expected = command("predict a.json all.csv")["prediction"]

    quick.fit(frame, y.rename("fat")).save(tmp_path / "b.json")
    assert quick.summary_["options"]["scalars"] == list(scalars)
    assert quick.predict(frame).tolist() == expected
    assert quick.predict(frame.to_numpy()).tolist() == expected
    assert quick.predict(frame.to_numpy().tolist()).tolist() == expected
    assert command("predict b.json all.csv")["prediction"] == expected
    loaded = CvmaRegressor.load(tmp_path / "a.json")
    assert loaded.predict(frame).tolist() == expected
    with pytest.raises(CvmaError, match="Give a DataFrame"):
        loaded.predict(frame.to_numpy())


def test_repeated_scans_by_id_or_groups(X, y, quick, command, tmp_path):
    noise = np.random.default_rng(2).normal(0, 0.2, (2 * len(X), X.shape[1]))
    X, y = pd.concat([X, X]) + noise, pd.concat([y, y + 0.3])
    ids = [f"s{row}x" for row in X.index]
    X.assign(sample=ids, fat=y).to_csv(tmp_path / "all.csv", index=False)
    by_id = command(f"fit all.csv --response fat {QUICK}")["error"]

    with pytest.warns(CvmaWarning, match='"sample" was taken to name the samples'):
        assert quick.fit(X.assign(sample=ids), y).summary_["error"] == by_id
    assert quick.fit(X.set_axis(ids), y).summary_["error"] == by_id
    # Row numbers that repeat after a concat name no samples.
    assert (
        quick.fit(X, y).summary_["error"] == quick.fit(X.to_numpy(), y).summary_["error"] != by_id
    )
    by_group = command(f"fit all.csv --response fat --group sample {QUICK}")["error"]
    assert quick.fit(X, y, groups=ids).summary_["error"] == by_group


def test_batches(X, y, command, tmp_path):
    X["day"] = pd.to_datetime("2024-03-01") + pd.to_timedelta(X.index // 8, "D")
    y = y + np.repeat([0, 2, -1, 3, 1, -2], 8)
    X.assign(fat=y).to_csv(tmp_path / "all.csv", index=False)
    summary = command("fit all.csv --response fat --batch day --out a.json")
    model = CvmaRegressor(batch="day").fit(X, y)
    assert model.summary_["batch"] == summary["batch"]
    assert model.summary_["options"]["scalars"] == []
    lower = command("predict a.json all.csv --interval 0.9")["lower"]
    assert model.predict_interval(X)[:, 0].tolist() == lower
    assert model.predict_interval(X.drop(columns="day"))[:, 0].tolist() != lower


def test_several_curves(X, y, quick, command, tmp_path):
    frame = pd.concat([X.iloc[:, :10].add_prefix("nir_"), X.iloc[:, 10:]], axis=1)
    frame.assign(fat=y).to_csv(tmp_path / "all.csv", index=False)
    command(f"fit all.csv --response fat --curves nir,curve {QUICK} --out a.json")
    expected = command("predict a.json all.csv")["prediction"]
    with pytest.warns(CvmaWarning, match='family "nir" were fitted as scalars'):
        quick.fit(frame, y)
    quick.set_params(curves=["nir", "curve"]).fit(frame, y).save(tmp_path / "b.json")
    assert quick.predict(frame.iloc[:, ::-1]).tolist() == expected
    assert command("predict b.json all.csv")["prediction"] == expected


@pytest.mark.parametrize("labels", [[2, 10], [False, True], ["lean", "oily"]])
def test_classes(X, y, labels, command, tmp_path):
    grade = pd.Series(np.array(labels)[(y > 15).astype(int)], name="grade")
    X.assign(grade=grade).to_csv(tmp_path / "all.csv", index=False)
    command(f"fit all.csv --response grade --classes {QUICK} --out a.json")
    model = CvmaClassifier(candidates="nested", components=2).fit(X, grade)
    loaded = CvmaClassifier.load(tmp_path / "a.json")
    assert loaded.classes_.tolist() == labels
    assert_array_equal(loaded.predict_proba(X), model.predict_proba(X))
    model.save(tmp_path / "b.json")
    assert command("evaluate b.json all.csv")["accuracy"] == model.score(X, grade) > 0.9
    with pytest.raises(CvmaError, match="CvmaClassifier.load"):
        CvmaRegressor.load(tmp_path / "b.json")


def test_a_loaded_model_keeps_its_reading_and_its_options(X, y, command, tmp_path):
    X.iloc[3, 5] = -999
    X.assign(fat=y).to_csv(tmp_path / "all.csv", index=False)
    command(f"fit all.csv --response fat --missing -999 --transform log {QUICK} --out a.json")
    loaded = CvmaRegressor.load(tmp_path / "a.json")
    assert loaded.predict(X).tolist() == command("predict a.json all.csv")["prediction"]
    assert_array_equal(
        clone(loaded).fit(X.replace(-999, np.nan), y).predict(X[:3]), loaded.predict(X[:3])
    )


@pytest.mark.parametrize(
    "path",
    sorted(RELEASES.glob("*/*.model.json")),
    ids=lambda path: f"{path.parent.name}/{path.name}",
)
def test_released_models(path, command, tmp_path):
    data = path.with_name(path.name.replace(".model.json", ".csv"))
    expected = command(f"predict {path} {data} --interval 0.9")
    frame = pd.read_csv(data, float_precision="round_trip")
    if "set" in expected:
        loaded = CvmaClassifier.load(path)
    else:
        loaded = CvmaRegressor.load(path)
        assert_allclose(loaded.predict_interval(frame)[:, 1], np.array(expected["upper"], float))
    assert loaded.predict(frame).tolist() == expected["prediction"]
    loaded.save(tmp_path / "again.json")
    assert (tmp_path / "again.json").read_bytes() == path.read_bytes()


def test_a_slim_model_of_an_array_or_an_indexed_frame(X, y, quick, command, tmp_path):
    np.savetxt(tmp_path / "bare.csv", X, delimiter=",")
    X.to_csv(tmp_path / "no-ids.csv", index=False)
    backwards = X.iloc[:, ::-1].rename_axis("sample")
    for given, file in [(X.to_numpy(), "bare.csv"), (backwards, "no-ids.csv")]:
        quick.set_params(slim=True).fit(given, y).save(tmp_path / "model.json")
        loaded = CvmaRegressor.load(tmp_path / "model.json")
        assert loaded.get_params() == quick.get_params()
        expected = command(f"predict model.json {file}")["prediction"]
        assert loaded.predict(np.asarray(given)).tolist() == expected
