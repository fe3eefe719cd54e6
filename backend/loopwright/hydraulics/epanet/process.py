"""Starts, calls and stops the child process that holds EPANET."""

import contextlib
import importlib.util
import marshal
import math
import os
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any

from loopwright.errors import EpanetError
from loopwright.hydraulics.epanet.scratch import Scratch


class EpanetRefusal(EpanetError):
    """EPANET is alive, but will not solve this model."""


class Child:
    """One child process. After a crash, a time-out or an interrupted call it is no longer `alive`."""

    def __init__(self) -> None:
        library = importlib.util.find_spec("epanet")
        if library is None or library.origin is None:
            raise EpanetError("EPANET is missing: install the epanet-plus package.")
        self._scratch = Scratch()
        self.folder = self._scratch.folder
        script = Path(__file__).with_name("child.py")
        self.process = subprocess.Popen(
            [sys.executable, "-I", "-S", str(script), os.path.dirname(library.origin), self.folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "LC_ALL": "C"},  # EPANET parses numbers by the locale
            # Out of the terminal's reach, so that the best design can be verified after Ctrl-C.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._deadline = math.inf
        self._stopped = threading.Event()
        threading.Thread(target=self._watch, name="epanet-watchdog", daemon=True).start()

    @property
    def alive(self) -> bool:
        return not self._stopped.is_set()

    def _watch(self) -> None:
        while not self._stopped.wait(0.2):
            if time.monotonic() > self._deadline:
                self.process.kill()

    def call(self, time_limit_s: float, key: int, method: str, *arguments: Any) -> Any:
        requests, replies = self.process.stdin, self.process.stdout
        assert requests is not None
        assert replies is not None
        request = marshal.dumps((key, method, arguments))
        self._deadline = time.monotonic() + time_limit_s
        try:
            requests.write(len(request).to_bytes(8, "little") + request)
            requests.flush()
            done, reply = marshal.loads(replies.read(int.from_bytes(replies.read(8), "little")))
        except (OSError, EOFError, ValueError):
            late = time.monotonic() > self._deadline
            self.stop()
            if late:
                raise EpanetError(f"EPANET gave no answer within {time_limit_s:g} s.") from None
            raise EpanetError(f"EPANET crashed (exit code {self.process.returncode}).") from None
        except BaseException:
            self.stop()  # its unread reply would be taken for the answer to the next call
            raise
        finally:
            self._deadline = math.inf
        if not done:
            raise EpanetRefusal(f"EPANET refuses the model: {reply}")
        return reply

    def stop(self) -> None:
        self._stopped.set()
        self.process.kill()
        self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            with contextlib.suppress(OSError):
                if pipe is not None:
                    pipe.close()
        self._scratch.remove()
