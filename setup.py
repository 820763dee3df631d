"""What pyproject.toml cannot say: the package holds a plain C library, and no extension module."""

import os
import re
from pathlib import Path

from setuptools import setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py


def linux_needed(library: bytes) -> str:
    """PyPI wants a wheel for Linux to name its C library: the newest glibc whose symbols it uses, or else musl."""
    versions = [int(minor) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", library)]
    return f"manylinux_2_{max(17, *versions)}" if versions else "musllinux_1_2"


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    """ctypes loads the library, so the wheel depends on the platform and on no ABI of Python."""

    def get_tag(self) -> tuple[str, str, str]:
        platform = super().get_tag()[2]
        library = Path(self.bdist_dir or "", "factorpk", "_libfactorpk.so")
        if platform.startswith("linux_") and library.exists():
            platform = platform.replace("linux", linux_needed(library.read_bytes()), 1)
        return "py3", "none", platform


class PlainLibrary(build_ext):  # type: ignore[misc]
    def get_ext_filename(self, fullname: str) -> str:
        return os.path.join(*fullname.split(".")) + (".dll" if os.name == "nt" else ".so")


class WithHeader(build_py):  # type: ignore[misc]
    """The package reads its prototypes from the C header."""

    def run(self) -> None:
        super().run()
        self.copy_file("include/factorpk.h", os.path.join(self.build_lib, "factorpk"))


# See build.rs.
os.environ["FACTORPK_PRIVATE_COPY"] = "1"
setup(cmdclass={"bdist_wheel": WheelForAnyPython, "build_ext": PlainLibrary, "build_py": WithHeader})
