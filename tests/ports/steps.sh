# The steps that arm.sh, windows.sh and plain.sh share. Each sets `system` and then reads this.
# All that they fetch is unpacked under build/ports, and kept for the next run.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
built="$(realpath "$1")"  # an environment that has fstseg built, with pynini
ports="$PWD/build/ports"
home="$ports/$system" tools="$ports/tools/bin"
mkdir -p "$home"

if [ ! -e "$tools/uv" ]; then
    "$built/bin/python" -m venv "$ports/tools"
    "$tools/pip" install --quiet uv
fi
# uv does not read pip's settings.
index="${PIP_INDEX_URL:-$("$tools/pip" config get global.index-url 2> /dev/null || true)}"
if [ -n "$index" ]; then export UV_DEFAULT_INDEX="$index"; fi

# install ARGUMENT...: from wheels alone. Unlike pip, uv can read markers as another system does.
install() {
    "$tools/uv" pip install --quiet --system-certs --python "$tools/python" --only-binary :all: "$@"
}

# debian RELEASE ARCHITECTURE ARGUMENT...: apt-get, with lists of its own from this machine's mirror.
debian() {
    local state="$ports/apt/$1-$2" mirror
    mirror="$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m1 '/debian/$')"
    local apt=(
        apt-get -qq -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=-
        -o Dir::State="$state" -o Dir::State::status=/dev/null -o Dir::Cache="$state"
        -o APT::Architecture="$2" -o APT::Architectures="$2" -o APT::Sandbox::User="$(id -un)"
    )
    mkdir -p "$state/lists/partial"
    printf "%s [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $1 main\n" \
        deb deb-src > "$state/sources.list"
    "${apt[@]}" update
    "${apt[@]}" "${@:3}"
}

# unpack RELEASE ARCHITECTURE PACKAGE...: into $home/root.
unpack() (
    cd "$(mktemp -d "$home/debs.XXXX")"
    debian "$1" "$2" download "${@:3}"
    for package in *.deb; do dpkg-deb --extract "$package" "$home/root"; done
    rm -r "$PWD"
)

# setup ARGUMENT...: setup.py, which is heard only if it fails.
setup() {
    "$built/bin/python" setup.py "$@" > "$home/setup.log" 2>&1 || { tail -40 "$home/setup.log"; false; }
}

# build_wheel ZIG_TARGET WHEEL_PLATFORM EXTENSION_SUFFIX: into $home/dist, given CFLAGS and LDFLAGS.
build_wheel() {
    "$built/bin/python" -c 'import sys; sys.version_info[:2] == (3, 11) or sys.exit("use Python 3.11")'
    install ziglang
    local compiler="$tools/python -m ziglang cc -target $1"
    rm -rf "$home"/{build,dist}
    CC="$compiler" LDSHARED="$compiler -shared -s" SETUPTOOLS_EXT_SUFFIX="$3" \
        ZIG_GLOBAL_CACHE_DIR="$ports/zig" ZIG_LOCAL_CACHE_DIR="$ports/zig" \
        setup build --build-base "$home/build" \
        bdist_wheel --plat-name "$2" --dist-dir "$home/dist"
}

# install_wheel UV_PLATFORM FOLDER REQUIREMENT...: with what the short set needs.
install_wheel() {
    install --python-platform "$1" --target "$2" --reinstall-package fstseg \
        "$(echo "$home"/dist/*.whl)[serve]" pytest hypothesis "${@:3}"
}

# launcher COMMAND: write $home/python, which stands for the other system's Python.
launcher() {
    printf '#!/usr/bin/env bash\n%s\n' "$1" > "$home/python"
    chmod +x "$home/python"
}

# The short set compares this system with pynini here, which then opens the models trained there.
run_short_set() {
    export FSTSEG_EXCHANGE=../exchange  # relative, so that Windows can read it
    unset FSTSEG_TEST_CACHE PYTHONDONTWRITEBYTECODE  # compiling Python anew is slow when emulated
    local tests=../../../tests
    cd "$home"  # away from the sources, which would be imported in place of what is installed
    rm -rf "${FSTSEG_EXCHANGE:?}"/{pynini,"$system"}
    PYTHONPATH="$tests" FSTSEG_CACHE="$ports/cache" "$built/bin/python" -m ports.transcript pynini
    FSTSEG_SYSTEM="$system" ./python -m pytest -q "$tests"/{ports,storage}
    "$built/bin/python" -m pytest -q "$tests/ports/test_exchange.py" -k models
}
