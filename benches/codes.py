"""Counting ideals, slots in one ring beside NTL, and periods beside PARI."""

from __future__ import annotations

import json
import random
import subprocess
import timeit

from local import evaluate
from measure import SCRATCH
from tables import heading, row

from modulo import SLOTS, ours, pari

# The length, the modulus, and whether only the self-dual codes are counted.
CODES = [(4096, 4, False), (64, 8, False), (81, 27, False), (128, 8, False), (16, 16, False), (9, 81, False)]
CODES += [(256, 4, True), (16, 8, True)]
FIELDS = [("2", 64), ("2", 127), ("2", 240), ("2", 521), ("3", 100), ("251", 24), ("65521", 12), ("2^61 - 1", 4)]
FIELDS += [("2^127 - 1", 2)]


def ideals() -> None:
    heading("cyclic codes", "digits of the count", "seconds", "MB")
    for n, modulus, is_self_dual in CODES:
        run = ours(op="ideals", poly=f"x^{n} - 1", modulus=modulus, self_dual=is_self_dual, limit=0)
        name = f"{'self-dual, of ' * is_self_dual}length {n} over Z/{modulus}"
        row(name, len(json.loads(run.output)["count"]), run.seconds, round(run.megabytes))


def packing(m: int, p: int, k: int) -> None:
    import factorpk
    from factorpk._abi import lib, new, pointers

    plan, rng = factorpk.slots(m, p**k), random.Random(m)
    a = factorpk.Poly([rng.randrange(p**k) for g in plan.components for _ in range(g.degree)], plan.ring)
    values = plan.decode(a)
    handles = pointers([value._handle for value in values])
    calls = (
        lambda: new(lib.fpk_decode, plan._handle, a._handle),
        lambda: new(lib.fpk_encode, plan._handle, handles, len(handles)),
    )
    decode, encode = (min(timeit.repeat(call, number=1, repeat=9)) for call in calls)

    def derivative(g: factorpk.Poly) -> factorpk.Poly:
        return factorpk.Poly([i * c for i, c in enumerate(g.coefficients)][1:], plan.ring)

    def listed(g: factorpk.Poly) -> str:
        return " ".join(map(str, [len(g.coefficients), *g.coefficients]))

    # Modulo F_j, the derivative of Phi_m is that of F_j times its cofactor.
    slopes = plan.split(derivative(factorpk.Poly(f"Phi({m})", plan.ring)))
    weights = (derivative(g) * factorpk.inverse(slope, g) % g for g, slope in zip(plan.components, slopes, strict=True))
    data = zip(plan.exponents, plan.components, weights, strict=True)
    slots = (f"{j} {listed(g)} {listed(weight)}" for j, g, weight in data)
    text = " ".join([f"{p**k} {m} {len(plan)}", *slots, listed(a)])
    output = subprocess.run(
        SCRATCH / "ntl_slots", input=text, capture_output=True, text=True, check=True
    ).stdout.split()
    if output[2:] != [str([*value.coefficients, 0][0]) for value in values]:
        raise RuntimeError(f"NTL has other values for m = {m}")
    memory = ours(op="decode", m=m, element=str(a), modulus=p**k).megabytes
    ratios = (f"{own / float(peer):.2f}" for own, peer in zip((decode, encode), output[:2], strict=True))
    row(f"{m} mod {p}^{k}", decode, next(ratios), encode, next(ratios), round(memory))


def periods() -> None:
    heading("period over F_p", "degree", "seconds", "PARI", "ratio")
    for p, d in FIELDS:
        setup = (
            f"p = {p}; until(poldegree(f) == {d}, f = minpoly(random(ffgen(ffinit(p, {d}))))); F = factor(p^{d} - 1)"
        )
        f, primes, table = evaluate(f"{setup}; print(lift(f)); print(F[, 1]~); print(F)").splitlines()
        run = ours(200, op="period", poly=f, modulus=p, primes=primes)
        peer = pari(f"g = ffgen(Mod(1, {p})*({f})); known = [({p})^{d} - 1, {table}]", "fforder(g, known)")
        row(f"p = {p.replace('-', '−')}", d, run.seconds, peer, f"{run.seconds / peer:.2f}")


def codes() -> None:
    ideals()
    heading("slots of Φ_m", "decode, seconds", "ratio to NTL", "encode, seconds", "ratio to NTL", "MB")
    for case in SLOTS:
        packing(*case)
    periods()
