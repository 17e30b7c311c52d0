"""The routes. Work is done on threads, so that a slow answer holds up no other."""

from collections.abc import Callable
from importlib.resources import files

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Mount, Route
from starlette.types import ASGIApp

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.server import explore, mixed_text, settle, state, words
from fstseg.server.downloads import download
from fstseg.server.fields import Fields, body_of, fields_of
from fstseg.server.guard import Guard
from fstseg.server.opened_files import RefusedFileError
from fstseg.server.session import Session
from fstseg.server.wording import Json
from fstseg.views.escaping import to_json

_CALLS: dict[str, Callable[[Session, Fields], Json]] = {
    "state": state.state,
    "select": state.select,
    "train": state.train,
    "outcome": state.outcome,
    "cancel": state.cancel,
    "explain": mixed_text.explain,
    "word": mixed_text.edit_word,
    "sets": explore.sets,
    "type": words.type_words,
    "discover": words.discover,
    "reject": words.reject,
    "questions": settle.questions,
    "concordance": settle.concordance,
    "settle": settle.settle,
    "gap": settle.set_gap,
    "undo": settle.undo,
    "redo": settle.redo,
}
_MEDIA_TYPES = {
    "html": "text/html",
    "css": "text/css",
    "js": "text/javascript",
    "svg": "image/svg+xml",
}


def application(session: Session, token: str, port: int) -> ASGIApp:
    page_files = {
        each.name: Response(each.read_bytes(), media_type=media_type)
        for each in files("fstseg.server.page").iterdir()
        if (media_type := _MEDIA_TYPES.get(each.name.rpartition(".")[2]))
    }

    async def page(request: Request) -> Response:
        if found := page_files.get(request.path_params.get("name", "index.html")):
            return Response(found.body, media_type=found.media_type)
        raise HTTPException(404)

    async def call(request: Request) -> Response:
        if answer := _CALLS.get(request.path_params["name"]):
            return _json(await run_in_threadpool(answer, session, await fields_of(request)))
        raise HTTPException(404)

    async def upload(request: Request) -> Response:
        fields = Fields(request.query_params)
        name = fields.text("name", "corpus")[:100]
        data = await _uploaded(request, name)
        encoding = fields.text("encoding", "").strip() or None
        await run_in_threadpool(session.upload, name, data, encoding)
        return _json({})

    async def open_file(request: Request) -> Response:
        fields = Fields(request.query_params)
        name = fields.text("name", "dictionary")[-100:]
        data = await _uploaded(request, name)
        await run_in_threadpool(words.open_file, session, fields, name, data)
        return _json({})

    def picture(request: Request) -> Response:
        kind, format = request.path_params["kind"], request.path_params["format"]
        drawn = explore.picture(session, Fields(request.query_params), kind, format)
        return _attachment(f"{kind}.{format}", drawn)

    def file(request: Request) -> Response:
        name = request.path_params["name"]
        return _attachment(name, download(session, name))

    routes = [
        Route("/", page),
        Route("/{name}", page),
        Route("/api/upload", upload, methods=["POST"]),
        Route("/api/open", open_file, methods=["POST"]),
        Route("/api/{name}", call, methods=["POST"]),
        Route("/picture/{kind}.{format}", picture),
        Route("/download/{name}", file),
    ]
    handlers = dict.fromkeys([FstsegError, ClientDisconnect], _refusal)
    app = Starlette(routes=[Mount(f"/{token}", routes=routes)], exception_handlers=handlers)
    return Guard(app, token, port)


async def _uploaded(request: Request, name: str) -> bytes:
    refusal = LimitError(
        f"{name}: an upload may have {limits.UPLOAD_BYTES:,} bytes; open a part of it at a time"
    )
    return await body_of(request, limits.UPLOAD_BYTES, refusal)


def _json(value: Json, status: int = 200) -> Response:
    return Response(to_json(value), status, media_type="application/json")


def _attachment(name: str, content: bytes) -> Response:
    media_type = _MEDIA_TYPES.get(name.rpartition(".")[2], "application/octet-stream")
    disposition = {"Content-Disposition": f'attachment; filename="{name}"'}
    return Response(content, media_type=media_type, headers=disposition)


async def _refusal(request: Request, error: Exception) -> Response:
    report = error.report if isinstance(error, RefusedFileError) else None
    return _json(
        {"error": str(error), "report": report}, 413 if isinstance(error, LimitError) else 400
    )
