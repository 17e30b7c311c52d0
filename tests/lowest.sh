#!/usr/bin/env bash
# `make test-lowest`: a short set of tests, with the oldest version that pyproject.toml allows of
# each direct dependency, the extras' included. The argument is an environment that has fstseg built.
set -euo pipefail
cd "$(dirname "$0")/.."
built="$1" lowest=build/lowest

if [ ! "$lowest/.installed" -nt pyproject.toml ]; then
    "$built/bin/python" -m venv --clear "$lowest"
    "$lowest/bin/pip" install --quiet uv
    extras="$("$built/bin/python" -c '
import pathlib, tomllib
project = tomllib.loads(pathlib.Path("pyproject.toml").read_text("utf-8"))["project"]
print(*(f"--extra={name}" for name in project["optional-dependencies"] if name != "dev"))')"
    # uv does not read pip's settings.
    index="${PIP_INDEX_URL:-$("$lowest/bin/pip" config get global.index-url 2> /dev/null || true)}"
    if [ -n "$index" ]; then export UV_DEFAULT_INDEX="$index"; fi
    install=("$lowest/bin/uv" pip install --quiet --system-certs --python "$lowest/bin/python")
    "${install[@]}" --resolution lowest-direct --requirement pyproject.toml $extras
    # What only the tests need must not raise those, as the latest pandas would NumPy.
    "$lowest/bin/uv" pip freeze --quiet --python "$lowest/bin/python" > "$lowest/versions.txt"
    "${install[@]}" --constraint "$lowest/versions.txt" pytest hypothesis fugashi pandas polars
    # The editable install points at the checkout, so its extensions need no second build.
    cp -r "$built"/lib/python*/site-packages/{__editable__*fstseg*,fstseg-*.dist-info} \
        "$lowest"/lib/python*/site-packages
    touch "$lowest/.installed"
fi

libraries=tests/integrations/libraries
tests=(
    tests/text/test_{encodings,files}.py      # charset-normalizer, openpyxl
    tests/lexicon/test_lexicon.py             # wordfreq, msgpack, pythainlp
    tests/grammars                            # pynini, regex
    tests/storage/test_{cache,table_file}.py  # platformdirs, safetensors
    tests/cli/test_{segment,workbench}.py     # typer, rich, jinja2
    tests/views/test_pictures.py              # pygraphviz
    tests/joint/test_commands.py              # eflomal, sacrebleu
    tests/cli/test_models.py::test_train_then_segment_and_describe  # numpy, scikit-learn
    "$libraries"/test_fugashi.py::test_{features_have_fugashis_names,lemmas}  # the dictionaries
    "$libraries"/test_{arrow,huggingface,spacy}.py
    "$libraries"/test_sklearn.py::test_punctuation_goes_unless_kept
    "$libraries"/test_spark.py::test_it_can_be_called_from_sql
)
"$lowest/bin/python" -m pytest -q "${tests[@]}"
