"""The one process that all estimators share. It holds nothing that cannot be sent again."""

import atexit
import itertools
import os
import threading
import weakref
from typing import Any

from ._errors import CvmaError
from ._process import Frame, Process, Stopped

_keys = itertools.count()


class Model:
    """A model's file, which the process opens when it is first needed."""

    def __init__(self, text: bytes) -> None:
        self.text = text
        self.key = next(_keys)
        weakref.finalize(self, bridge.unused.append, self.key)

    def __reduce__(self) -> tuple[type["Model"], tuple[bytes]]:
        return Model, (self.text,)


class Bridge:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.process: Process | None = None
        self.opened: set[int] = set()
        # A collection may come in the middle of a call, so these go with the next request.
        self.unused: list[int] = []

    def call(
        self, head: dict[str, Any], part: bytes | memoryview, model: Model | None = None
    ) -> Frame:
        """Asks the process, once it has `model` open."""
        with self.lock:
            was_started = self.process is not None
            try:
                return self._call(head, part, model)
            except Stopped:
                # One that had answered before may have died since, through no fault of this call.
                if not was_started:
                    raise
            return self._call(head, part, model)

    def open(self, model: Model) -> dict[str, Any]:
        return self.call({"call": "open", "key": model.key}, model.text).head

    def _call(self, head: dict[str, Any], part: bytes | memoryview, model: Model | None) -> Frame:
        if model and model.key not in self.opened:
            self._ask({"call": "open", "key": model.key}, model.text)
        return self._ask(head, part)

    def _ask(self, head: dict[str, Any], part: bytes | memoryview) -> Frame:
        free = [self.unused.pop() for _ in range(len(self.unused))]
        self.opened.difference_update(free)
        try:
            if self.process is None:
                self.process = Process()
                self.process.check_greeting()
            answer = self.process.ask({**head, "free": free}, part)
        except BaseException:
            # After Ctrl-C, the answer would still come, and pass for that of the next call.
            self.end()
            raise
        if "error" in answer.head:
            raise CvmaError(**answer.head["error"])
        if head["call"] == "open":
            self.opened.add(head["key"])
        return answer

    def end(self) -> None:
        process, self.process, self.opened = self.process, None, set()
        if process:
            process.end()

    def start_afresh(self) -> None:
        """In a fork, the process is the parent's, and the lock may be a lost thread's."""
        if self.process:
            self.process.let_go()
        self.lock, self.process, self.opened = threading.Lock(), None, set()


bridge = Bridge()
atexit.register(bridge.end)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=bridge.start_afresh)
