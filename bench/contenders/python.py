"""The NumPy contender: python.py SPEC. ../processes.mjs has the protocol."""

import base64
import json
import sys
import time
from pathlib import Path

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg import eigh
from scipy.linalg.lapack import dposv
from scipy.special import ndtr

sys.path.insert(0, str(Path(__file__).parent.parent / "baselines"))
import cvma as baseline
import tuned_pls

spec = json.loads(Path(sys.argv[1]).read_text())
matrix = np.fromfile(spec["matrix"]).reshape(spec["rows"], -1) if "matrix" in spec else None


# Each returns the call to time, and how to turn its result into the answer that is compared.
def default():
    """Tuned PLS, with one partition."""
    tuned_pls.PARTITIONS = 1
    task = {"train": "train.csv", "test": "test.csv", "response": spec["response"]}
    train, test = tuned_pls.read(task, Path(spec["folder"]))
    return lambda: tuned_pls.test_rmse(train, test, spec["response"], None), lambda _: np.ones(1)


def fit():
    path = Path(spec["case"])
    case = json.loads(path.read_text())
    train, curves, grid = baseline.read(path.parent / case["train"])
    test, new_curves, _ = baseline.read(path.parent / case["test"])
    y = train[case["response"]].to_numpy(float)
    x, x_new = (table[case["scalars"]].to_numpy(float) for table in (train, test))

    def run():
        scores = baseline.fpca(curves, grid, case["components"])
        candidates = baseline.candidate_set(
            case["candidates"], x.shape[1], case["components"], case["minComponents"]
        )
        folds = np.arange(len(y)) % case["folds"]
        xi, xi_new = ndtr(scores(curves)), ndtr(scores(new_curves))
        return baseline.cvma(
            y, x, xi, x_new, xi_new, candidates, folds, case["tau"], case["retune"], case["knots"]
        )

    return run, lambda result: result["cv"]


def covariance():
    def run():
        centred = matrix - matrix.mean(0)
        return centred.T @ centred

    return run, lambda result: result[-1] / (len(matrix) - 1)


def eigen():
    size, count = len(matrix), spec["count"]
    options = {"driver": "evd"} if count == size else {"subset_by_index": [size - count, size - 1]}
    return (
        lambda: eigh(matrix, check_finite=False, **options),
        lambda result: np.r_[result[0][::-1] / result[0][-1], np.abs(result[1][:, -1])],
    )


def simplex():
    return lambda: baseline.simplex(matrix), lambda weights: matrix @ weights


def cholesky():
    system = np.asfortranarray(matrix[:-1, :-1] + np.eye(len(matrix) - 1))
    right = matrix[:-1, -1].copy()
    return lambda: dposv(system, right, lower=True), lambda result: result[1]


def unpack(saved):
    """A packed array or matrix, as docs/model-format.md describes them."""
    if set(saved) == {"rows", "columns", "values"}:
        return saved["values"].reshape(saved["rows"], saved["columns"])
    if "i16" in saved:
        shorts = np.frombuffer(base64.b64decode(saved["i16"]), "<i2")
        units = np.frombuffer(base64.b64decode(saved["units"]), "<f8")
        if saved["along"] == "rows":
            return (shorts.reshape(len(units), -1) * units[:, None]).ravel()
        return (shorts.reshape(-1, len(units)) * units).ravel()
    for key, kind in (("f64", "<f8"), ("f32", "<f4")):
        if key in saved:
            return np.frombuffer(base64.b64decode(saved[key]), kind).astype(float)
    return saved


def flagger(model, scalars, curves):
    """In blocks that stay in the cache, which is faster than whole arrays."""
    shape = {
        name: np.array(value) for name, value in model["predictor"]["curves"][0]["shape"].items()
    }
    checks = model["support"]["curves"][0]
    inverse_spreads, limits = 1 / np.array(checks["spreads"]), checks["limits"]

    def of_block(block):
        residuals = block - shape["mean"]
        scores = residuals @ shape["components"].T
        residuals -= scores @ shape["components"]
        t2, q = scores**2 @ (1 / shape["variances"]), np.einsum("ij,ij->i", residuals, residuals)
        residuals *= inverse_spreads
        return (
            (t2 > limits["t2"])
            | (q > limits["q"])
            | (np.abs(residuals, out=residuals).max(1) > limits["spike"])
        )

    def flag():
        flags = np.concatenate([of_block(curves[at : at + 64]) for at in range(0, len(curves), 64)])
        for span in model["support"]["scalars"]:
            flags |= np.abs(scalars[span["name"]] - (span["low"] + span["high"]) / 2) > 0.55 * (
                span["high"] - span["low"]
            )
        return flags

    return flag


def predict():
    """From the same saved model, with the candidates already added up."""
    model = json.loads(Path(spec["model"]).read_text(), object_hook=unpack)
    [member], [view] = model["predictor"]["members"], model["predictor"]["views"]
    curves = np.resize(matrix, (spec["count"], spec["columns"]))
    scalars = [
        (term, np.resize(spec["scalars"][term["name"]], spec["count"]))
        for term in member["scalars"]
    ]
    directions = np.array(view["directions"])
    offsets = directions @ np.array(view["mean"])
    splines = [
        (term["score"], BSpline(np.arange(-3, 11) / 7, term["coefficients"], 3))
        for term in member["terms"]
    ]

    def run():
        xi = ndtr((curves @ directions.T - offsets).T)
        linear = sum(term["coefficient"] * (values - term["centre"]) for term, values in scalars)
        return member["intercept"] + linear + sum(spline(xi[score]) for score, spline in splines)

    if not spec["flags"]:
        return run, lambda result: result[-spec["rows"] :]
    flag = flagger(model, {term["name"]: values for term, values in scalars}, curves)
    return lambda: (run(), flag()), lambda results: np.concatenate(
        [part[-spec["rows"] :] for part in results]
    )


run, answer = globals()[spec["work"]]()
print(json.dumps(answer(run()).tolist()), flush=True)
for line in sys.stdin:
    start = time.perf_counter()
    for _ in range(int(line)):
        run()
    print(time.perf_counter() - start, flush=True)
