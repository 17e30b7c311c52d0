"""Long work, on a thread of its own, that reports its progress and can be cancelled."""

import logging
from collections.abc import Callable
from threading import Thread
from typing import Literal

from fstseg.errors import FstsegError
from fstseg.learning.progress import Reporter


class _CancelledError(Exception):
    pass


class Job:
    def __init__(self, work: Callable[[Reporter], None]) -> None:
        self.status: Literal["running", "done", "failed", "cancelled"] = "running"
        self.stage = "Starting"
        self.share: float | None = None
        self.error: str | None = None
        self._thread = Thread(target=self._run, args=[work], daemon=True)
        self._thread.start()

    def cancel(self) -> None:
        """The work stops at its next report."""
        if self.status == "running":
            self.status = "cancelled"

    def wait(self, seconds: float) -> None:
        self._thread.join(seconds)

    def _report(self, stage: str, share: float | None) -> None:
        if self.status == "cancelled":
            raise _CancelledError
        self.stage, self.share = stage, share

    def _run(self, work: Callable[[Reporter], None]) -> None:
        try:
            work(self._report)
        except _CancelledError:
            return
        except FstsegError as error:
            self.error = str(error)
        except MemoryError:
            self.error = "out of memory; try a smaller corpus"
        except Exception:
            logging.getLogger(__name__).exception("a job failed")
            self.error = "this failed through a fault in fstseg; the terminal has the details"
        self.status = "failed" if self.error else "done"
