"""One line on a terminal that says what is being done, and for how long."""

import shutil
import sys
import threading
import time
from types import TracebackType
from typing import Optional


class Progress:
    """Use it in a with statement, and change `text` as the work goes on."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._start = time.monotonic()
        self._ended = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def _show(self) -> None:
        while sys.stderr.isatty() and not self._ended.wait(0.2):
            minutes, seconds = divmod(int(time.monotonic() - self._start), 60)
            line = f"{minutes}:{seconds:02} {self.text}"[:shutil.get_terminal_size().columns - 1]
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> "Progress":
        self._thread.start()
        return self

    def __exit__(self, kind: Optional[type[BaseException]], error: Optional[BaseException],
                 traceback: Optional[TracebackType]) -> None:
        self._ended.set()
        self._thread.join()
        if sys.stderr.isatty():
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
