#!/usr/bin/env bash
# `make test-arm`: build a wheel for Linux on ARM, and run the short set on it under qemu.
system=arm
source "$(dirname "$0")/steps.sh"
root="$home/root"

if [ ! -e "$home/python" ]; then
    unpack bookworm amd64 qemu-user-static
    unpack bookworm arm64 python3.11-minimal libpython3.11-{minimal,stdlib,dev} \
        libc6 libgcc-s1 libstdc++6 libbz2-1.0 libexpat1 libffi8 liblzma5 libssl3 libuuid1 zlib1g
    # Python takes the launcher for its own program, so its child processes are emulated too.
    qemu="'$root/usr/bin/qemu-aarch64-static' -cpu cortex-a72 -L '$root'"
    launcher "PYTHONHOME='$root/usr' exec $qemu -0 '$home/python' '$root/usr/bin/python3.11' \"\$@\""
fi

CFLAGS="-I$root/usr/include/python3.11 -idirafter $root/usr/include" \
    build_wheel aarch64-linux-gnu.2.28 manylinux_2_28_aarch64 .cpython-311-aarch64-linux-gnu.so
install_wheel aarch64-manylinux_2_28 "$root/usr/lib/python3/dist-packages"
run_short_set
