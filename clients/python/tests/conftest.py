import json
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from cvma import CvmaRegressor
from cvma._process import find_command

TECATOR = Path(__file__).parents[3] / "examples" / "tecator"


@pytest.fixture
def command(tmp_path):
    """Runs the command in the test's folder, and gives what it prints as JSON."""

    def run(words):
        done = subprocess.run(
            [*find_command(), *words.split(), "--json"],
            cwd=tmp_path,
            capture_output=True,
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.fixture(scope="session")
def tecator():
    paths = [TECATOR / "train.csv", TECATOR / "test.csv"]
    return [pd.read_csv(path, float_precision="round_trip") for path in paths]


def made_up(rows=48, seed=1):
    """Spectra of two peaks, and the height of the first."""
    random = np.random.default_rng(seed)
    grid = np.arange(850, 890, 2)
    heights = random.uniform(1, 2, (rows, 2))
    peaks = np.exp(-(((grid - np.array([[860], [878]])) / 6) ** 2))
    X = pd.DataFrame(heights @ peaks + random.normal(0, 0.01, (rows, len(grid))), columns=grid)
    return X, pd.Series(10 * heights[:, 0] + random.normal(0, 0.1, rows), name="fat")


@pytest.fixture
def X():
    return made_up()[0]


@pytest.fixture
def y():
    return made_up()[1]


@pytest.fixture
def quick():
    return CvmaRegressor(candidates="nested", components=2)


@pytest.fixture(scope="session")
def model():
    return CvmaRegressor(candidates="nested", components=2).fit(*made_up())
