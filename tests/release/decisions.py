"""The folder in which `fstseg serve` keeps a user's decisions, made and read as the page does.

The corpus is Thai, since a model of Chinese would hold wordfreq's table of traditional forms.
"""

from serving import THAI, Server

FOLDER = "fstseg-work"
_DOWNLOADS = ["segmented.txt", "partial.txt", "words.txt"]


def make(scratch):
    """Every kind of decision, one that was undone, and a model trained on the rest."""
    with _serving(scratch) as server:
        server.request("api/upload?name=corpus.txt", "\n".join(THAI.lines).encode())
        assert server.finished("survey")["status"] == "done"
        server.call("settle", words=["ที่อยู่"], line=2, start=12)
        server.call("settle", words=["ที่", "อยู่"], all=True)
        server.call("gap", line=4, position=3, cut=False)
        server.call("word", word="กินข้าว")
        server.call("word", word="วันนี้", remove=True)
        server.call("train")
        assert server.finished("training")["status"] == "done"
        server.call("gap", line=4, position=6, cut=False)
        server.call("undo")
    return scratch / FOLDER


def reopened(scratch):
    """What the page shows and gives, when it starts on the folder that `scratch` holds."""
    with _serving(scratch) as server:
        assert server.finished("survey")["status"] == "done"
        history = server.call("state")["history"]
        found = {"history": [[each["action"], each["words"], each["line"]] for each in history]}
        found |= {name: _download(server, name) for name in _DOWNLOADS}
        server.call("redo")
        server.call("select", model="model-1", dictionary="model")
        assert server.finished("survey")["status"] == "done"
        return found | {"redone, with its model": _download(server, "segmented.txt")}


def _serving(scratch):
    return Server(scratch, "-d", THAI.dictionary(scratch), "--folder", FOLDER)


def _download(server, name):
    return server.request(f"download/{name}").body.decode()
