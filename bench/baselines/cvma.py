"""The method of docs/method.md, the way a NumPy user who cares for speed would write it: the fast baseline.

python3 cvma.py CASE.json           prints the `cv` predictions of a case, as JSON
python3 cvma.py CASE.json --time    prints the seconds that one fit takes, files already read
Needs: apt-get install python3-scipy python3-pandas libopenblas0-pthread (and Debian's /usr/bin/python3)
"""

import itertools
import json
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.interpolate import BSpline
from scipy.linalg import cho_factor, cho_solve, eigh, null_space
from scipy.optimize import nnls
from scipy.special import ndtr


def read(path):
    """The scalar columns, the curves and the grid of a clean table."""
    table = pd.read_csv(path)
    grid = pd.to_numeric(table.columns, errors="coerce").to_numpy(float)
    is_curve = ~np.isnan(grid)
    return table.loc[:, ~is_curve], table.loc[:, is_curve].to_numpy(float), grid[is_curve]


def fpca(curves, grid, count):
    """A function from curves to their leading scores, at unit variance."""
    step = np.abs(np.diff(grid))
    root = np.sqrt((np.r_[step, 0] + np.r_[0, step]) / 2)
    mean = curves.mean(0)
    a = (curves - mean) * root
    wide = len(a) < a.shape[1]
    gram = a @ a.T if wide else a.T @ a
    values, vectors = eigh(gram, subset_by_index=[len(gram) - count, len(gram) - 1])
    if wide:
        vectors = a.T @ vectors / np.sqrt(values)
    projection = (vectors * root[:, None] / np.sqrt(values / (len(a) - 1)))[:, ::-1]
    return lambda new: (new - mean) @ projection


class Splines:
    def __init__(self, knots):
        width = 1 / (knots + 1)
        self.basis = BSpline(np.arange(-3, knots + 5) * width, np.eye(knots + 4), 3)
        nodes = (np.polynomial.legendre.leggauss(2)[0] + 1) / 2
        second = self.basis(((np.arange(knots + 1)[:, None] + nodes) * width).ravel(), 2)
        self.penalty = second.T @ second * width / 2

    def term(self, xi):
        """A function from transformed scores to [the free column | the penalized columns]."""
        centred = null_space(self.basis(xi).mean(0)[None])
        values, vectors = eigh(centred.T @ self.penalty @ centred)
        values[0] = 1
        transform = centred @ vectors / np.sqrt(values)
        return lambda x: self.basis(x) @ transform


def solve(gram, rows, free, penalized, tau):
    """Coefficients, tau, edf and RSS from the cross-products of [columns | y]. tau is "ml", "reml" or a number."""
    rest = np.r_[penalized, -1]
    factor = cho_factor(gram[np.ix_(free, free)], check_finite=False)
    on_free = cho_solve(factor, gram[np.ix_(free, rest)], check_finite=False)
    schur = gram[np.ix_(rest, rest)] - gram[np.ix_(rest, free)] @ on_free
    if len(penalized) == 0:
        return on_free[:, -1], np.inf, len(free), schur[-1, -1]
    values, vectors = np.linalg.eigh(schur[:-1, :-1])
    values = np.maximum(values, 0)
    z = vectors.T @ schur[:-1, -1]
    if isinstance(tau, str):
        spectrum, count = values, rows - len(free)
        if tau == "ml":
            spectrum, count = (
                np.maximum(np.linalg.eigvalsh(gram[np.ix_(penalized, penalized)]), 0),
                rows,
            )
        scan = np.linspace(-18, 12, 61)
        for _ in range(4):
            taus = np.exp(scan)[:, None]
            loss = np.maximum(schur[-1, -1] - (z * z / (values + taus)).sum(1), 1e-300)
            best = (count * np.log(loss) + np.log1p(spectrum / taus).sum(1)).argmin()
            tau = taus[best, 0]
            scan = np.linspace(scan[max(best - 1, 0)], scan[min(best + 1, len(scan) - 1)], 21)
    shrunk = z / (values + tau)
    smooth = vectors @ shrunk
    edf = len(free) + (values / (values + tau)).sum()
    rss = schur[-1, -1] - shrunk @ z - tau * shrunk @ shrunk
    return np.r_[on_free[:, -1] - on_free[:, :-1] @ smooth, smooth], tau, edf, rss


def simplex(errors):
    r = np.linalg.qr(errors / np.sqrt((errors**2).sum(0).min()), mode="r")
    weights = nnls(
        np.vstack([r, np.ones(r.shape[1])]), np.r_[np.zeros(len(r)), 1], maxiter=100_000
    )[0]
    return weights / weights.sum()


def candidate_set(kind, scalars, components, least=1):
    def pick(count, fewest):
        sizes = range(min(fewest, count), count + 1)
        if kind == "nested":
            return [tuple(range(size)) for size in sizes]
        return [subset for size in sizes for subset in itertools.combinations(range(count), size)]

    return list(itertools.product(pick(scalars, 1), pick(components, least)))


def cvma(y, x, xi, x_new, xi_new, candidates, folds, tau="ml", retune=True, knots=6):
    """Predictions for the new rows under each weighting."""
    splines = Splines(knots)
    terms = [splines.term(column) for column in xi.T]
    (n, p), width = x.shape, knots + 3

    def design(scalars, scores):
        return np.column_stack(
            [np.ones(len(scalars)), scalars - x.mean(0)] + [f(s) for f, s in zip(terms, scores.T)]
        )

    z, z_new = design(x, xi), design(x_new, xi_new)
    both = np.column_stack([z, y - y.mean()])
    gram = both.T @ both
    held = [folds == q for q in np.unique(folds)]
    grams = [gram - both[rows].T @ both[rows] for rows in held]
    errors, predictions, fits = np.empty((n, len(candidates))), [], []
    for m, (scalars, scores) in enumerate(candidates):
        free = np.array([0] + [1 + j for j in scalars] + [1 + p + width * k for k in scores])
        penalized = np.array([1 + p + width * k + j for k in scores for j in range(1, width)])
        columns = np.r_[free, penalized]
        coefficients, chosen, edf, rss = solve(gram, n, free, penalized, tau)
        predictions.append(z_new[:, columns] @ coefficients + y.mean())
        fits.append((edf, rss))
        for rows, part in zip(held, grams):
            coefficients = solve(part, n - rows.sum(), free, penalized, tau if retune else chosen)[
                0
            ]
            errors[rows, m] = both[rows, -1] - z[rows][:, columns] @ coefficients
    edf, rss = np.array(fits).T
    aic, bic = (n * np.log(rss / n) + price * edf for price in (2, np.log(n)))
    soft_aic, soft_bic = (np.exp((score.min() - score) / 2) for score in (aic, bic))
    one = np.eye(len(candidates))
    weights = {
        "cv": simplex(errors),
        "aic": one[aic.argmin()],
        "bic": one[bic.argmin()],
        "saic": soft_aic,
        "sbic": soft_bic,
        "equal": one.sum(0),
    }
    return {name: np.array(predictions).T @ w / w.sum() for name, w in weights.items()}


if __name__ == "__main__":
    path = Path(sys.argv[1])
    case = json.loads(path.read_text())
    (train, curves, grid), (test, new_curves, _) = (
        read(path.parent / case["train"]),
        read(path.parent / case["test"]),
    )
    start = time.perf_counter()
    scores = fpca(curves, grid, case["components"])
    result = cvma(
        train[case["response"]].to_numpy(float),
        train[case["scalars"]].to_numpy(float),
        ndtr(scores(curves)),
        test[case["scalars"]].to_numpy(float),
        ndtr(scores(new_curves)),
        candidate_set(
            case["candidates"], len(case["scalars"]), case["components"], case["minComponents"]
        ),
        np.arange(len(train)) % case["folds"],
        case["tau"],
        case["retune"],
        case["knots"],
    )
    print(
        time.perf_counter() - start if "--time" in sys.argv else json.dumps(result["cv"].tolist())
    )
