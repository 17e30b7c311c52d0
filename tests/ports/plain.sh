#!/usr/bin/env bash
# `make test-plain`: the short set on this machine, with neither pynini nor pygraphviz.
system=plain
source "$(dirname "$0")/steps.sh"

"$built/bin/python" -m venv --without-pip "$home/venv"
packages="$(echo "$home"/venv/lib/python*/site-packages)"
printf '%s; python_version < "3"\n' pynini pygraphviz > "$home/left-out.txt"
install --target "$packages" --override "$home/left-out.txt" \
    --requirement pyproject.toml --extra serve pytest hypothesis

# The files that a wheel would hold. The extensions need no second build.
rm -rf "$packages/fstseg"
setup build_py --build-lib "$packages"
find fstseg -name '*.so' -exec cp --parents --target-directory "$packages" {} +

launcher "exec '$home/venv/bin/python' \"\$@\""
run_short_set
