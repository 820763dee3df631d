"""The C library, with the prototypes that its header declares."""

from __future__ import annotations

import ctypes
import re
from pathlib import Path
from typing import Any

_SCALARS: dict[str, Any] = {
    "void": None,
    "bool": ctypes.c_bool,
    "size_t": ctypes.c_size_t,
    "int64_t": ctypes.c_int64,
    "uint64_t": ctypes.c_uint64,
    "fpk_status": ctypes.c_int,
    "fpk_role": ctypes.c_int,
    "fpk_poll": ctypes.c_void_p,
    "fpk_warning_handler": ctypes.c_void_p,
}


def _ctype(declaration: str) -> Any:
    """The type in text such as ``const fpk_poly *f``."""
    name, depth = re.findall(r"\w+", declaration.replace("const ", ""))[0], declaration.count("*")
    if name == "char":
        kind, depth = ctypes.c_char_p, depth - 1
    elif depth and _SCALARS.get(name) is None:
        kind, depth = ctypes.c_void_p, depth - 1  # type: ignore[assignment]
    else:
        kind = _SCALARS[name]
    return ctypes.POINTER(kind) if depth else kind


class Library:
    """Its attributes are the library's functions. Each gets its prototype when it is first used."""

    def __init__(self, folder: Path) -> None:
        self._code = ctypes.CDLL(str(next(folder.glob("_libfactorpk*"))))
        self._header = (folder / "factorpk.h").read_text(encoding="utf-8")

    def __getattr__(self, name: str) -> Any:
        found = re.search(rf"^(\w[\w ]*[ *]){name}\(([^)]*)\);", self._header, re.MULTILINE)
        if not found:
            raise AttributeError(f"factorpk.h declares no {name}")
        function = self._code[name]
        function.restype = _ctype(found[1])
        function.argtypes = [_ctype(parameter) for parameter in found[2].split(",") if parameter != "void"]
        setattr(self, name, function)
        return function
