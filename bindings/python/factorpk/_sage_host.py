"""What Sage's hosts have in common."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ._abi import Handle
from ._ask import Host
from ._poly import Ring

CLASSES: dict[str, Any] = {}


class SageHost(Host):
    def class_of(self, kind: str) -> Any:
        return CLASSES.get(kind) or super().class_of(kind)

    def _size(self, handle: Handle, ring: Ring | None) -> Any:
        return Integer(super()._size(handle, ring))

    def _int(self, handle: Handle, ring: Ring | None) -> Any:
        return Integer(super()._int(handle, ring))


def zeta_of(found: Any) -> dict[str, Any]:
    *parts, formula, start, _ = found
    top, bottom, igusa_top, igusa_bottom = (ZZ["t"](list(g)) for g in parts)
    return {
        "series": top / bottom,
        "igusa": igusa_top / igusa_bottom,
        "formula": formula,
        "formula_start": Integer(start),
    }
