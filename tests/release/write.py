"""Pin a release. With that release and all its extras installed, run:

PYTHONPATH=tests python tests/release/write.py VERSION

What is written stands for users' programs and files, so it is never rewritten.
"""

import contextlib
import json
import lzma
import pickle
import sys
import tarfile
import tempfile
from pathlib import Path

import spacy
from release import decisions, stored, surface
from samples import own_script_folding

from fstseg.integrations.spacy import set_tokenizer

FOLDER = Path(__file__).parent


def write(target, scratch):
    def save(name, entries):
        lines = (
            f"{json.dumps(key, ensure_ascii=False)}: {json.dumps(value, ensure_ascii=False)}"
            for key, value in entries.items()
        )
        (target / name).write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")

    modules = [*surface.MODULES, *surface.MODULES_WITH_LIBRARIES]
    save(
        "names.json",
        {f"{m}:{name}": each for m in modules for name, each in surface.names_of(m).items()},
    )
    save("commands.json", surface.commands())

    surface.lay_out_files(scratch)
    lines = (FOLDER / "calls.txt").read_text("utf-8").splitlines()
    with contextlib.chdir(scratch):
        save("calls.json", {call: surface.outcome(call) for call in lines if call[0] != "#"})

    results = {}
    for name, (_, use) in stored.PICKLES.items():
        data = stored.pickled(name, scratch)
        (target / f"{name}.pickle.xz").write_bytes(lzma.compress(data))
        results[name] = use(pickle.loads(data))

    set_tokenizer(nlp := spacy.blank("xx"), stored.segmenter())
    results["spacy"] = [token.text for token in nlp(stored.TEXT)]
    nlp.to_disk(scratch / "pipeline")
    archive(scratch / "pipeline", target / "spacy-pipeline.tar.xz")
    (target / "spacy-pipeline.pickle.xz").write_bytes(lzma.compress(pickle.dumps(nlp)))
    (target / "spacy-pipeline.bytes.xz").write_bytes(lzma.compress(nlp.to_bytes()))

    archive(decisions.make(scratch), target / "decisions.tar.xz")
    results["decisions"] = decisions.reopened(scratch)
    save("stored.json", results)


def archive(folder, path):
    with tarfile.open(path, "w:xz") as opened:
        opened.add(folder, folder.name)


if __name__ == "__main__":
    (target := FOLDER / sys.argv[1]).mkdir()
    with tempfile.TemporaryDirectory() as scratch, own_script_folding():
        write(target, Path(scratch))
