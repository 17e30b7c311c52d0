"""Reading a request: its size is capped, and each field is checked before it is used."""

import json
from collections.abc import Mapping
from dataclasses import dataclass

from starlette.requests import Request

from fstseg import limits
from fstseg.errors import FstsegError, LimitError

# Room for a text at the limit, were each character written as two escapes.
_JSON_BYTES = 16 * limits.SERVED_TEXT


@dataclass(frozen=True)
class Fields:
    values: Mapping[str, object]

    def text(self, name: str, default: str | None = None) -> str:
        return _checked(name, self.values.get(name, default))

    def words(self, name: str) -> list[str]:
        if not isinstance(value := self.values.get(name), list):
            raise FstsegError(f"{name} must be a list of words")
        return [_checked(name, each) for each in value]

    def number(self, name: str, default: int | None = None) -> int:
        value = self.values.get(name, default)
        if not isinstance(value, int) or not 0 <= value <= limits.SERVED_CORPUS:
            raise FstsegError(f"{name} must be a whole number from 0 to {limits.SERVED_CORPUS:,}")
        return value

    def flag(self, name: str) -> bool:
        return self.values.get(name) is True


async def fields_of(request: Request) -> Fields:
    body = await body_of(request, _JSON_BYTES, _too_long())
    try:
        values = json.loads(body or b"{}")
    except (ValueError, RecursionError):
        values = None
    if not isinstance(values, dict):
        raise FstsegError("the request must be a JSON object")
    return Fields(values)


async def body_of(request: Request, limit: int, refusal: LimitError) -> bytes:
    """One that declares too great a length is refused before any of it is read."""
    if int(request.headers.get("content-length", 0)) > limit:
        raise refusal
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            raise refusal
    return bytes(body)


def _checked(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise FstsegError(f"{name} must be a string")
    if len(value) > limits.SERVED_TEXT:
        raise _too_long()
    try:
        value.encode()
    except UnicodeEncodeError:
        raise FstsegError("the text holds half of a character; delete it") from None
    return value


def _too_long() -> LimitError:
    return LimitError(
        f"a text may have {limits.SERVED_TEXT:,} characters; "
        "open a longer one as a corpus, under Settle"
    )
