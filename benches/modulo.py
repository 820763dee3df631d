"""Slots, the Chinese remainder maps, inverses and e-th roots, beside PARI and FLINT."""

from __future__ import annotations

import json
import random
import statistics
import subprocess
import timeit

from measure import SCRATCH, Run, product
from tables import heading, row
from workloads import P61, P255

# m, p and k. The first three are sizes from homomorphic encryption. The others vary the order of p mod m.
SLOTS = [(42799, 2, 16), (65536, 127, 3), (78881, 17, 4)]
SWEEP = [(32767, 2, 8), (65537, 2, 8), (30011, 3, 5), (20011, 5, 3), (10007, 2, 8), (45045, 65537, 2), (12289, P61, 2)]


def pari(setup: str, work: str, rounds: int = 3) -> float:
    """The best of some times for the work alone. GP counts milliseconds, so each is a mean over 100 of them."""
    mean = f"my(start = getabstime(), runs = 0); until(getabstime() - start >= 100, {work}; runs++)"
    script = f'{setup};\nprintf("%.9f", vecmin(vector({rounds}, i, {mean}; (getabstime() - start) / runs)))'
    command = ["gp", "-q", "-f", "-s", "2G", "--default", "nbthreads=1"]
    return float(subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout) / 1000


def ours(copies: int = 1, **request: object) -> Run:
    (source := SCRATCH / "modulo.jsonl").write_text((json.dumps(request) + "\n") * copies)
    run = product(source)
    return Run(run.seconds / copies, run.megabytes, run.output)


def slots() -> None:
    heading("Φ_m mod p^k", "degree of a factor", "seconds", "PARI, mod p", "ratio", "MB")
    for cases in (SLOTS, SWEEP):
        ratios = []
        for m, p, k in cases:
            run, peer = ours(op="slots", m=m, modulus=f"{p}^{k}"), pari("", f"factormodcyclo({m}, {p})")
            ratios.append(run.seconds / peer)
            degree = json.loads(run.output)["degree"]
            prime = "(2^61 − 1)" if p == P61 else p
            row(f"{m} mod {prime}^{k}", degree, run.seconds, peer, f"{ratios[-1]:.2f}", round(run.megabytes))
        row("geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.2f}", "")


def maps(m: int, p: int, k: int) -> None:
    import factorpk
    from factorpk._abi import lib, new, pointers

    parts, rng = factorpk.slots(m, p**k), random.Random(m)
    a = factorpk.Poly([rng.randrange(p**k) for g in parts.components for _ in range(g.degree)], parts.ring)
    residues = pointers([r._handle for r in parts.split(a)])
    calls = (
        lambda: new(lib.fpk_split, parts._handle, a._handle),
        lambda: new(lib.fpk_join, parts._handle, residues, len(residues)),
    )
    split, join = (min(timeit.repeat(call, number=1, repeat=9)) for call in calls)
    text = " ".join(map(str, [p**k, len(parts), *(n for g in parts.components for n in (g.degree + 1, *g))]))
    output = subprocess.run(SCRATCH / "product_tree", input=text, capture_output=True, text=True, check=True).stdout
    peer = [float(seconds) for seconds in output.split()]
    row(f"{m} mod {p}^{k}", split, f"{split / peer[0]:.2f}", join, f"{join / peer[1]:.2f}")


def inverses() -> None:
    heading("inverse mod x^n − 2x − 1", "seconds", "PARI", "ratio")
    for p, k in ((2, 13), (65521, 4)):
        for n in (701, 2003, 10007):
            rng, f = random.Random(n), f"x^{n} - 2*x - 1"
            coefficients = [rng.randrange(p**k) for _ in range(n)]
            # Mod 2, x + 1 divides f and must not divide a.
            coefficients[0] ^= 1 - sum(coefficients) % 2
            a = " + ".join(f"{c}*x^{i}" for i, c in enumerate(coefficients))
            setup = f'install(ZpXQ_inv, "GGGL"); a = Polrev({coefficients}); f = {f}'
            repeats = max(1, 10000 // n)
            run = ours(repeats, op="inverse", poly=a, modulo=f, modulus=f"{p}^{k}")
            peer = pari(setup, f"ZpXQ_inv(a, f, {p}, {k})")
            row(f"n = {n}, mod {p}^{k}", run.seconds, peer, f"{run.seconds / peer:.2f}")


def radicals() -> None:
    heading("one root of x^e = c", "seconds", "PARI", "ratio")
    for name, p, k, e in [
        ("e = 641747, mod (2^255 − 19)^5", P255, 5, 641747),
        ("e = 12·65147·7^100, mod (2^255 − 19)^5", P255, 5, 12 * 65147 * 7**100),
        ("e = 9·1321·2^100, mod (2^61 − 1)^40", P61, 40, 9 * 1321 * 2**100),
    ]:
        c = pow(random.Random(e).randrange(p**k), e, p**k)
        run = ours(200, op="roots", poly=f"x^{e} - {c}", modulus=f"{p}^{k}", limit=1)
        peer = pari(f"c = {c} + O({p}^{k})", f"sqrtn(c, {e})")
        row(name, run.seconds, peer, f"{run.seconds / peer:.2f}")


def modulo() -> None:
    slots()
    heading("slots of Φ_m", "split, seconds", "ratio to FLINT", "join, seconds", "ratio to FLINT")
    for case in SLOTS:
        maps(*case)
    inverses()
    radicals()
