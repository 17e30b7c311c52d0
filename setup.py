"""The Cython extensions, and the two folders that are mapped into the package."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

# Fused multiply-adds would round costs differently from the reference decoders.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-ffp-contract=off", "-fno-math-errno"]
SHARED_FLAGS = [] if sys.platform == "win32" else ["-O2", "-g0"]

# Cython's support code for typed memoryviews is several times the size of any of our modules.
# It is compiled once, into this module, and no inner loop calls it.
SHARED = "fstseg.runtime._cython_support"

extensions = [
    Extension(".".join(source.with_suffix("").parts), [str(source)], extra_compile_args=FLAGS)
    for source in sorted(Path("fstseg").rglob("*.pyx"))
]
extensions.append(Extension(SHARED, [], extra_compile_args=SHARED_FLAGS))

setup(
    packages=[*find_packages(include=["fstseg*"]), "fstseg.grammars", "fstseg.data"],
    package_dir={"fstseg": "fstseg", "fstseg.grammars": "grammars", "fstseg.data": "data"},
    ext_modules=cythonize(
        extensions,
        build_dir="build/cython",
        shared_utility_qualified_name=SHARED,
        compiler_directives={
            "language_level": 3,
            # Tables are validated once, when they are loaded.
            "boundscheck": False,
            "wraparound": False,
            "initializedcheck": False,
            "cdivision": True,
            "auto_pickle": False,
            # Plain built-in functions need less code. The stubs give their signatures.
            "binding": False,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
