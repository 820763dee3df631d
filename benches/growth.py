"""How the time grows with the degree, for each question that no peer has."""

from __future__ import annotations

import json
import random
import subprocess

from measure import SCRATCH, run_once
from questions import QUESTIONS, Ring, in_x, rings
from tables import heading, row
from workloads import COMMAND

# The exponent of the degree in the time of the method, and the arguments. f and g are random and monic of that degree,
# and m is a prime near ten times it. A question that must factor f, or write an answer of n² terms, has the exponent 2,
# and the matrix of an ideal takes n³ steps.
TWO_IDEALS: dict[str, object] = {"poly": "({f})*({g})", "generators": "{f}", "others": "({g})*(x + 1)"}
RECIPES: dict[str, tuple[int, dict[str, object]]] = {
    **dict.fromkeys(["factor", "irreducible", "explain", "roots", "explain_roots"], (2, {"poly": "{f}"})),
    **dict.fromkeys(["divisors", "count_divisors", "factorizations", "splitting"], (2, {"poly": "{f}"})),
    **dict.fromkeys(["idempotents", "ideals", "count_ideals", "teichmuller"], (2, {"poly": "{f}"})),
    **dict.fromkeys(["padic", "padic_irreducible", "padic_roots", "padic_explain", "zeta"], (2, {"poly": "{f}"})),
    **dict.fromkeys(["integral_basis", "prime_ideals", "padic_roots_by_class"], (2, {"poly": "{f}"})),
    "weierstrass": (1, {"poly": "{f} + O(x^{m})"}),
    "lifts": (2, {"poly": "({f})*({g})", "factor": "{f}"}),
    "has_lift": (1, {"poly": "({f})*({g})", "factor": "{f}", "member": "{f}"}),
    "has_divisor": (1, {"poly": "({f})*({g})", "member": "{f}"}),
    "has_factorization": (2, {"poly": "({f})*({g})", "member": "{f}; {g}"}),
    "common_roots": (2, {"poly": "({f})*(x - 1)", "others": "({g})*(x - 1)"}),
    "radicals": (2, {"a": "1", "exponent": "3^{m}", "b": "-1"}),
    "multiplicity": (1, {"poly": "({f})*(x - 1)^{n}", "root": "1"}),
    "gcd_cofactors": (2, {"poly": "({f})*(x + 1)", "other": "({g})*(x + 1)"}),
    "split": (2, {"poly": "{f}", "element": "{g}"}),
    "join": (2, {"factors": "{f}; {f} + 1", "residues": "{g}; 1"}),
    "slots": (2, {"m": "{m}"}),
    "decode": (2, {"m": "{m}", "element": "{f}"}),
    "encode": (2, {"m": "{m}", "values": "{values}"}),
    "automorphism": (1, {"m": "{m}", "element": "{f}", "exponent": "2"}),
    "ideal": (3, {"poly": "({f})*({g})", "generators": "{f}"}),
    **dict.fromkeys(["ideal_sum", "ideal_product", "ideal_intersection", "ideal_equal"], (2, TWO_IDEALS)),
    "period": (2, {"poly": "x^{m} - 1"}),
    "primitive": (2, {"poly": "({f})*({g})"}),
}
RINGS = ("F_2", "61 bits", "255 bits", "GF(2^8)", "Z/65521^4", "GR(65521^4, 3)", "ramified, e = 3", "Z/(p·q), 216 bits")
SIZES = ((20, 211), (200, 2003))
SECONDS = 2


def answered(request: dict[str, object], copies: int = 1) -> tuple[float, dict[str, object]]:
    (source := SCRATCH / "growth.jsonl").write_text((json.dumps(request) + "\n") * copies)
    run = run_once([str(COMMAND), "batch"], source, SECONDS)
    return (run[0], json.loads(run[1].splitlines()[0])) if run else (SECONDS, {})


def seconds(question: str, ring: Ring, n: int, m: int) -> float | None:
    """None if the question is refused over this ring, or for these polynomials."""
    rng, modulus = random.Random(n), ring.name
    words = {"f": in_x(ring.random(rng, n, True)), "g": in_x(ring.random(rng, n, True)), "n": n, "m": m}
    if question == "encode":
        slots = answered({"op": "slots", "m": m, "modulus": modulus})[1].get("exponents", [])
        words["values"] = "; ".join(["x + 1"] * len(slots)) if isinstance(slots, list) else ""
    request = {key: str(text).format(**words) for key, text in RECIPES[question][1].items()}
    once, answer = answered({"op": question, "modulus": modulus, **request})
    if "error" in answer:
        return None
    # The start of the process, and the making of the ring, are in the first copy alone.
    copies, spent = 1, once
    while spent < min(0.1, once + 0.01) and copies < 10_000:
        copies *= 8
        spent = answered({"op": question, "modulus": modulus, **request}, copies)[0]
    return (spent - once) / (copies - 1) if spent > once else once


def growth() -> None:
    table = json.loads(subprocess.run([COMMAND, "describe"], capture_output=True, check=True).stdout)
    if missing := {question["name"] for question in table["questions"]} - RECIPES.keys() - QUESTIONS.keys():
        raise RuntimeError(f"these questions have no benchmark: {sorted(missing)}")
    heading("question", "allowed", *RINGS)
    all_rings = rings()
    for question, (exponent, _) in RECIPES.items():
        cells, allowed = [], 2 * 10**exponent
        for name in RINGS:
            small, large = (seconds(question, all_rings[name], n, m) for n, m in SIZES)
            factor = round(large / small) if small and large else 0
            shown = f"> {factor}" if large == SECONDS else str(factor or "")
            cells.append(f"**{shown}**" if factor > allowed or large == SECONDS else shown)
        row(question, allowed, *cells)
