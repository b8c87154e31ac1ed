"""One run of `cvma bridge`, and the frames that pass to and from it."""

import contextlib
import errno
import io
import json
import os
import re
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
from typing import Any, NamedTuple, cast

PROTOCOL = 1

NEEDS_NODE = "cvma needs Node 20.12 or later on the path, from https://nodejs.org."
FINDS_CVMA = (
    "In a clone of cvma, run `npm run build`, and set the variable CVMA to the full path of "
    "dist/cli.js. Or run `npm install --global .` there, which puts `cvma` on the path."
)


class Frame(NamedTuple):
    head: dict[str, Any]
    parts: list[bytearray]


class Stopped(RuntimeError):
    """The process ended before it answered."""


def find_command() -> list[str]:
    given = os.path.expanduser(os.environ.get("CVMA", ""))
    if given.endswith((".js", ".mjs")) and os.path.isfile(given):
        node = shutil.which("node")
        if node is None:
            raise RuntimeError(f"Node was not found. {NEEDS_NODE}")
        return [node, given]
    # Beside cvma.cmd, npm puts a shell script that Windows cannot run.
    program = shutil.which(given or ("cvma.cmd" if sys.platform == "win32" else "cvma"))
    if program is None:
        cause = (
            f"The variable CVMA is {given!r}, which is neither cvma's dist/cli.js nor a program."
            if given
            else "The command cvma was not found."
        )
        raise RuntimeError(f"{cause} {FINDS_CVMA} {NEEDS_NODE}")
    return [program]


class Process:
    def __init__(self) -> None:
        self.command = find_command()
        # Unlike a pipe, a file never fills. It lasts as long as the process.
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            # With no buffers, a fork has nothing half written. In a session of its own, the
            # process outlasts a Ctrl-C that was meant for other work.
            self._child = subprocess.Popen(
                [*self.command, "bridge", str(PROTOCOL)],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                start_new_session=True,
            )
        except OSError as error:
            self._log.close()
            raise RuntimeError(
                f"{self.command[0]} could not be run: {error.strerror}. {FINDS_CVMA} {NEEDS_NODE}"
            ) from None
        self._requests = cast(io.FileIO, self._child.stdin)
        self._answers = cast(io.FileIO, self._child.stdout)
        self.pid = self._child.pid

    def check_greeting(self) -> None:
        line = self._answers.readline(200)
        greeting = re.fullmatch(rb"cvma (\S+) protocol (\d+)\s*", line)
        if greeting is None:
            said = line.decode(errors="replace").strip() or self._last_words()
            raise RuntimeError(
                f"{self.command[-1]} did not answer as cvma 0.3 or later does. {FINDS_CVMA} "
                f"{NEEDS_NODE} It said: {said}"
            )
        if int(greeting[2]) != PROTOCOL:
            older = "this package" if int(greeting[2]) > PROTOCOL else "the command"
            raise RuntimeError(
                f"This Python package speaks protocol {PROTOCOL}, and {self.command[-1]} (cvma "
                f"{greeting[1].decode()}) speaks {int(greeting[2])}. Upgrade {older}, so that "
                "both are from the same release."
            )

    def ask(self, head: dict[str, Any], part: bytes | memoryview) -> Frame:
        text = json.dumps(head, allow_nan=False).encode()
        try:
            self._write(struct.pack("<3I", 2, len(text), len(part)) + text)
            self._write(part)
            while True:
                (count,) = struct.unpack("<I", self._read(4))
                lengths = struct.unpack(f"<{count}I", self._read(4 * count))
                first, *parts = [self._read(length) for length in lengths]
                answer = json.loads(first)
                if "working" not in answer:
                    return Frame(answer, parts)
        except (OSError, EOFError) as error:
            # Windows calls a broken pipe invalid. Any other may come from a handler of an alarm.
            if isinstance(error, OSError) and error.errno not in (errno.EPIPE, errno.EINVAL):
                raise
            raise Stopped(
                f"cvma stopped before it answered. It said: {self._last_words()}"
            ) from None

    def _write(self, content: bytes | memoryview) -> None:
        rest = memoryview(content)
        while rest:
            rest = rest[self._requests.write(rest) :]

    def _read(self, length: int) -> bytearray:
        content = bytearray(length)
        rest = memoryview(content)
        while rest:
            count = self._answers.readinto(rest)
            if not count:
                raise EOFError
            rest = rest[count:]
        return content

    def _last_words(self) -> str:
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 2000))
        return self._log.read().decode(errors="replace").strip() or "nothing"

    def is_running(self) -> bool:
        return self._child.poll() is None

    def end(self) -> None:
        if sys.platform == "win32":
            self._child.kill()
        elif self.is_running():
            # The whole group, since the command may be a script that started Node.
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self.pid, signal.SIGKILL)
        self._child.wait()
        self.let_go()

    def let_go(self) -> None:
        """Closes this side alone, as a fork must: the process is its parent's."""
        for file in (self._requests, self._answers, self._log):
            file.close()
        # Popen would warn of a child that was not waited for.
        self._child.returncode = self._child.returncode or 0
