"""Running a job off the window's thread."""

import threading
from typing import Any, Optional

from .._package import Job, Outcome


class Worker:
    """It begins at once. The window polls it, so that nothing of Qt's is touched from its thread."""

    def __init__(self, job: Job) -> None:
        self.share = 0.0
        self.outcome: Optional[Outcome] = None
        self.strokes: list[list[Any]] = []  #: along the result's wires
        self.failure: Optional[Exception] = None
        self._cancelled = False
        self._thread = threading.Thread(target=self._run, args=(job,), daemon=True)
        self._thread.start()

    def cancel(self) -> None:
        self._cancelled = True

    def wait(self, seconds: float = 0) -> bool:
        """Whether it has ended."""
        self._thread.join(seconds)
        return not self._thread.is_alive()

    def _progress(self, share: float) -> bool:
        self.share = share
        return not self._cancelled

    def _run(self, job: Job) -> None:
        try:
            outcome = job(self._progress)
            if outcome.plain is not None and not self._cancelled:
                self.strokes = outcome.plain.strokes()
            self.outcome = outcome
        except Exception as failure:
            self.failure = failure
