"""What the results of `explain`, `survey` and `audit` share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any


class Report(ABC):
    """Iterates over its records, so that `pandas.DataFrame(report)` works, and shows as HTML."""

    @abstractmethod
    def records(self) -> list[dict[str, Any]]:
        """A row for each finding."""

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self.records())

    def _repr_html_(self) -> str:
        from fstseg.views.notebook import report_html

        return report_html(self)
