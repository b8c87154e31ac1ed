"""The Node process: how it is found, shared, restarted and ended."""

import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from cvma import CvmaError, CvmaRegressor, _process
from cvma._bridge import bridge
from numpy.testing import assert_array_equal

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses signals and shell scripts")


@pytest.fixture
def script(tmp_path, monkeypatch):
    """Makes CVMA a shell script, in which $REAL is the command."""
    monkeypatch.setenv("REAL", " ".join(_process.find_command()))

    def use(lines):
        path = tmp_path / "command"
        path.write_text(f"#!/bin/sh\n{lines}\n")
        path.chmod(0o755)
        monkeypatch.setenv("CVMA", str(path))

    bridge.end()
    yield use
    bridge.end()


def test_a_pickle_predicts_in_a_new_process_which_leaves_no_child(X, model):
    code = """
import pickle, sys, cvma._bridge
model, X = pickle.load(sys.stdin.buffer)
pickle.dump((model.predict(X), cvma._bridge.bridge.process.pid), sys.stdout.buffer)
"""
    done = subprocess.run(
        [sys.executable, "-W", "error::ResourceWarning", "-c", code],
        input=pickle.dumps((model, X)),
        capture_output=True,
        check=True,
    )
    predictions, pid = pickle.loads(done.stdout)
    assert_array_equal(predictions, model.predict(X))
    assert b"ResourceWarning" not in done.stderr
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_has_its_own_process(X, model):
    expected = model.predict(X)
    before = bridge.process.pid
    with multiprocessing.get_context("fork").Pool(2) as pool:
        parts = pool.map(model.predict, [X[row : row + 4] for row in range(0, len(X), 4)])
    assert_array_equal(np.concatenate(parts), expected)
    assert_array_equal(model.predict(X), expected)
    assert bridge.process.pid == before


def test_threads_get_their_own_answers(X, model):
    with ThreadPoolExecutor(8) as pool:
        parts = list(pool.map(model.predict, [X[row : row + 1] for row in range(len(X))]))
    assert_array_equal(np.concatenate(parts), model.predict(X))


def test_an_interrupted_fit_leaves_no_answer_behind(X, y, model, monkeypatch):
    expected = model.predict(X)
    process = bridge.process
    # The request has been sent, and its answer is awaited.
    monkeypatch.setattr(process, "_read", lambda _: signal.raise_signal(signal.SIGINT))
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        CvmaRegressor().fit(X, y)
    signal.signal(signal.SIGINT, handler)
    assert not process.is_running()
    assert_array_equal(model.predict(X), expected)


def test_a_dead_process_is_replaced(X, model):
    expected = model.predict(X)
    os.kill(bridge.process.pid, signal.SIGKILL)
    assert_array_equal(model.predict(X), expected)


def test_a_collected_model_is_freed(X, model):
    copy = pickle.loads(pickle.dumps(model))
    copy.predict(X)
    key = copy._model.key
    del copy
    gc.collect()
    with pytest.raises(CvmaError, match="No model is open"):
        bridge.call({"call": "predict", "key": key}, b"")


def test_it_ends_when_its_input_closes():
    done = subprocess.run(
        [*_process.find_command(), "bridge", "1"], input=b"\2\0", capture_output=True, check=True
    )
    assert done.stdout.endswith(b" protocol 1\n")


def test_a_flood_on_standard_error_blocks_nothing(script, X, y, model):
    script('head -c 1000000 /dev/zero >&2; $REAL "$@"')
    assert model.score(X, y) > 0.95


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("echo \"error: unknown command 'bridge'\" >&2", "0.3 or later.*unknown command"),
        ("echo cvma 9.0.0 protocol 2", "cvma 9.0.0.*Upgrade this package"),
        ("echo cvma 0.3.0 protocol 1; echo out of memory >&2", "stopped.*out of memory"),
    ],
)
def test_a_wrong_command(script, lines, words, X, model):
    script(lines)
    with pytest.raises(RuntimeError, match=words):
        model.predict(X)


def test_the_command_checks_the_protocol_too():
    done = subprocess.run(
        [*_process.find_command(), "bridge", "2"], input=b"", capture_output=True, check=False
    )
    assert done.returncode == 2
    assert b"Install both from the same release" in done.stderr


def test_the_search_for_the_command(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "cli.js").touch()
    for value, words in [
        ("", "cvma was not found.*npm run build"),
        (tmp_path / "absent.js", "CVMA is .*absent.js"),
        (tmp_path / "cli.js", "Node was not found.*nodejs.org"),
    ]:
        monkeypatch.setenv("CVMA", str(value))
        with pytest.raises(RuntimeError, match=words):
            _process.find_command()
    monkeypatch.delenv("CVMA")
    (tmp_path / "cvma").touch(0o755)
    assert _process.find_command() == [str(tmp_path / "cvma")]
