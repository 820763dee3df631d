"""Extensions of Q_p beside the norm over Q_p, ramified rings beside Galois rings, and inexact input beside exact."""

from __future__ import annotations

import json
import subprocess
from typing import Any

from measure import SCRATCH, Run, product, runs
from tables import heading, row

GP = ["gp", "-q", "-f", "-s", "2G", "--default", "nbthreads=1"]
PARI_SECONDS = 4
RANDOM = "x^n + Pol(vector(n, i, Pol(vector(poldegree(T), j, random(10^6)), z)))"
# The relation, the prime, the usual n, and what GP makes f from. The degree of f is in proportion to n.
OVER_EXTENSIONS = {
    "random": ("z^2 + 2", 2, 100, RANDOM),
    "random, unramified": ("z^3 + z + 1", 5, 60, RANDOM),
    "random, e = 12": ("z^12 + 3*z + 3", 3, 20, RANDOM),
    "random, z^2 + 4": ("z^2 + 4", 2, 100, RANDOM),
    "Chebyshev": ("z^2 + 2", 2, 48, "2*subst(polchebyshev(n), x, x/2) - 2 + 2^40*z"),
    "tower": ("z^3 - 5", 5, 3, "(((x^2 + z)^2 + 4*z^3*x)^3 + z^11)^n + z^(10*n - 3)*x*(x^2 + z)"),
    "close roots": ("z^2 + z + 1", 3, 8, "prod(i = 1, n, x^2 - (z - 1)^3*i - 3^7*z) + 3^(9*n)"),
}
# A ramified ring, and the Galois ring of the same characteristic and rank.
RINGS = [
    ("2^32, z^2 + 2", "GR(2^32, 2)"),
    ("Z[i]/(1 + i)^63", "GR(2^32, 2)"),
    ("3^20, z^6 + 3*z + 3, z^117", "GR(3^20, 6)"),
    ("65521^8, z^3 - 65521", "GR(65521^8, 3)"),
]
# The prime, the usual n, and an f that is known to 200 digits.
INEXACT = {
    "random": (7, 200, "x^n + Pol(vector(n, i, random(7^200)))"),
    "Chebyshev": (2, 96, "2*subst(polchebyshev(n), x, x/2) - 2 + 2^40"),
    "tower": (5, 1, "prod(i = 1, n, subst((((x^2 + 5)^2 + 4*5^3*x)^3 + 5^11)^3 + 5^27*x*(x^2 + 5), x, x + 5*i))"),
    "close roots": (3, 12, "prod(i = 1, n, x^2 - 3*i) + 3^150"),
}


def evaluate(script: str) -> str:
    return subprocess.run(
        GP, input=f"[x, z]; setrand(1); {script}", capture_output=True, text=True, check=True
    ).stdout.strip()


def timed(requests: int = 1, **fields: Any) -> Run:
    source = SCRATCH / "local.jsonl"
    source.write_text((json.dumps(fields) + "\n") * requests)
    return product(source)


def extensions() -> None:
    heading("over an extension, to 100 digits", "degree", "seconds", "our norm", "ratio", "PARI's norm", "ratio", "MB")
    for name, (relation, p, usual, maker) in OVER_EXTENSIONS.items():
        for n in (usual, 10 * usual):
            setting = f"n = {n}; T = {relation}; f = lift(Mod(1, T)*({maker}));"
            f, norm, degree = evaluate(
                f"{setting} print(f); print(polresultant(f, T, z)); print(poldegree(f))"
            ).splitlines()
            ours, plain = (
                timed(op="padic", poly=f, modulus=f"{p}^100, {relation}"),
                timed(op="padic", poly=norm, modulus=f"{p}^100"),
            )
            (script := SCRATCH / "local.gp").write_text(f"factorpadic({norm}, {p}, 100);")
            peer = min((run.seconds for run in runs(GP, script, PARI_SECONDS)), default=None)
            beside = (
                (peer, f"{ours.seconds / peer:.3f}")
                if peer
                else (f"> {PARI_SECONDS}", f"< {ours.seconds / PARI_SECONDS:.3f}")
            )
            row(
                name,
                degree,
                ours.seconds,
                plain.seconds,
                f"{ours.seconds / plain.seconds:.2f}",
                *beside,
                round(ours.megabytes),
            )


def ramified() -> None:
    heading("factor, over the ring", "degree", "seconds", "Galois ring", "ratio", "MB")
    for ring, galois in RINGS:
        for n, requests in ((50, 20), (500, 1)):
            # With coefficients in Z, f is the same in both rings. It is squarefree modulo each of the primes.
            f = evaluate(
                f"until(gcd(poldisc(f), 6*65521) == 1, f = x^{n} + Pol(vector({n}, i, random(10^9)))); print(f)"
            )
            ours, other = (timed(requests, op="factor", poly=f, modulus=modulus) for modulus in (ring, galois))
            row(ring, n, ours.seconds, other.seconds, f"{ours.seconds / other.seconds:.2f}", round(ours.megabytes))


def inexact() -> None:
    heading("known to 200 digits", "degree", "seconds", "exact", "ratio", "MB")
    for name, (p, usual, maker) in INEXACT.items():
        for n, requests in ((usual, 10), (10 * usual, 1)):
            f, degree = evaluate(f"n = {n}; f = {maker}; print(f); print(poldegree(f))").splitlines()
            ours, exact = (
                timed(requests, op="padic", poly=f, modulus=f"{p}^200", **more)
                for more in ({"known_precision": 200}, {})
            )
            row(name, degree, ours.seconds, exact.seconds, f"{ours.seconds / exact.seconds:.2f}", round(ours.megabytes))


def local() -> None:
    extensions()
    ramified()
    inexact()
