"""Prints the benchmark tables in Markdown. With arguments, only the named sections."""

from __future__ import annotations

import json
import random
import statistics
import subprocess
import sys
import timeit

from codes import codes
from counting import counting
from growth import growth
from limits import budgets, threshold
from local import local
from measure import SCRATCH, best_peer, in_turns, inputs, peer_times, product
from questions import moduli, questions
from sweeps import low, sweeps
from tables import heading, row
from web import web
from workloads import (
    APPLIED,
    GENERAL,
    HARD_SIZES,
    P61,
    P255,
    ROOT,
    TENFOLD,
    Maker,
    Problem,
    ask,
    binomial,
    galois_factoring,
    hard_case,
    many_roots,
    monic,
    random_factoring,
)

from modulo import modulo
from padic import padic


def beside_peers(workloads: dict[str, Maker]) -> None:
    heading("workload", "seconds", "best peer", "its name", "ratio", "MB", "FLINT's MB")
    ratios = []
    for name, maker in workloads.items():
        peer, ours = in_turns(inputs(name, maker))
        ratios.append(ours.seconds / peer.seconds)
        memory = (round(ours.megabytes), round(peer.flint_megabytes) or "")
        row(name, ours.seconds, peer.seconds, peer.names, f"{ratios[-1]:.2f}", *memory)
    row("geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.2f}", "", "")


def applied() -> None:
    beside_peers(APPLIED)


def general() -> None:
    beside_peers(GENERAL)


def tenfold() -> None:
    beside_peers(TENFOLD)


def backends() -> None:
    """The time with each backend that `FACTORPK_SIMD` names over that with the default one, on both sets."""
    sources = [inputs(name, maker) for name, maker in (APPLIED | GENERAL).items()]
    default = [product(source, backend="default").seconds for source in sources]
    heading("backend", "least ratio", "geometric mean", "greatest")
    for backend in ("avx2", "portable"):
        ratios = [product(source, backend=backend).seconds / own for source, own in zip(sources, default, strict=True)]
        row(backend, *(f"{summary(ratios):.2f}" for summary in (min, statistics.geometric_mean, max)))


def hard() -> None:
    heading("workload", "seconds", "best peer on random input", "ratio", "MB", "at 10 times the degree")
    for size, (degree, p) in HARD_SIZES.items():
        peer = best_peer(peer_times(inputs(f"baseline-{size}", random_factoring(3, degree, p, 4)))).seconds
        for op in ("factor", "lifts"):
            source = inputs(f"hard-{op}-{size}", hard_case(op, degree, p))
            ours, larger = product(source), product(inputs(f"hard-{op}-{size}-x10", hard_case(op, 10 * degree, p)))
            growth = f"× {larger.seconds / ours.seconds:.0f}"
            row(source.stem, ours.seconds, peer, f"{ours.seconds / peer:.2f}", round(ours.megabytes), growth)


def planted_over(modulus: str, uniformizer: str) -> dict[str, str]:
    """Degree 100, with three disturbed powers of one linear factor."""
    rng = random.Random(modulus)

    def element() -> str:
        return f"({rng.randrange(P61)} + {rng.randrange(P61)}*z + {rng.randrange(P61)}*z^2)"

    phi = f"(x + {element()})"
    parts = [[f"{phi}^{e}", *(f"{uniformizer}*{element()}*{phi}^{i}" for i in range(0, e, 3))] for e in (25, 35, 40)]
    return {"op": "factor", "modulus": modulus, "poly": "*".join(f"({' + '.join(terms)})" for terms in parts)}


def alone() -> None:
    """What no peer does."""
    cubics = [f"z^3 + z + {c}" for c in range(1, 30)]
    answers = ask([json.dumps({"op": "irreducible", "poly": cubic, "modulus": P61}) for cubic in cubics])
    psi = next(cubic for cubic, answer in zip(cubics, answers, strict=True) if answer["irreducible"])
    cases = {
        "x^1024 − 1 mod 2^64": {"op": "factor", "poly": "x^1024 - 1", "modulus": "2^64"},
        "x^729 − 1 mod 3^40": {"op": "factor", "poly": "x^729 - 1", "modulus": "3^40"},
        "(x^101 − 8)^2 + 64x^100 mod 2^8": {"op": "factor", "poly": "(x^101 - 8)^2 + 64*x^100", "modulus": "2^8"},
        "degree 100 over F_p[z]/ψ^4, p = 2^61 − 1, deg ψ = 3": planted_over(f"{P61}, ({psi})^4", f"({psi})"),
        "degree 100 over the Galois ring of that size": planted_over(f"{P61}^4, {psi}", str(P61)),
    }
    heading("factoring with repeated factors", "seconds")
    for name, request in cases.items():
        (source := SCRATCH / "alone.jsonl").write_text(json.dumps(request))
        row(name, product(source).seconds)


def python() -> None:
    import factorpk

    heading("from Python, on x^2 + 3x mod 9", "µs")
    calls = {
        "factor": lambda: factorpk.factor([0, 3, 1], 9),
        "is_irreducible": lambda: factorpk.is_irreducible([0, 3, 1], 9),
        "lifts(…).count": lambda: factorpk.lifts([0, 3, 1], [0, 1], 9).count,
        "roots(…).count": lambda: factorpk.roots([0, 3, 1], 9).count,
    }
    for name, call in calls.items():
        row(name, min(timeit.repeat(call, number=200, repeat=100)) / 200 * 1e6)


def threads() -> None:
    heading("input", "one thread", "two threads", "speed-up")
    cases = {
        "degree 10000 mod 65521^4": random_factoring(1, 10000, 65521, 4),
        "degree 3000 mod (2^61 − 1)^4": random_factoring(1, 3000, P61, 4),
        "degree 1200 mod (2^255 − 19)^4": random_factoring(1, 1200, P255, 4),
        "degree 300 mod 7^20000": random_factoring(1, 300, 7, 20000),
        "degree 50000 mod 2": random_factoring(1, 50000, 2, 1),
        "degree 2000 over GF(3^5)": galois_factoring(1, 2000, 3, 1, 5),
    }
    for i, (name, maker) in enumerate(cases.items()):
        one, two = (product(inputs(f"threads-{i}", maker), threads=count) for count in (1, 2))
        if one.output != two.output:
            raise RuntimeError(f"{name}: the output depends on the threads")
        row(name, one.seconds, two.seconds, f"{one.seconds / two.seconds:.2f}")


def polls() -> None:
    """The longest wait between two polls, on the workloads and at ten times their size. It needs no peer."""
    larger: dict[str, Maker] = {
        "word-10000": random_factoring(1, 10000, 65521, 4),
        "p3-20000": lambda rng: [Problem("factor", 3, 4, monic(rng, 20000, 81))],
        "p61-5000": random_factoring(1, 5000, P61, 4),
        "p255-1000": random_factoring(1, 1000, P255, 4),
        "deeper-50": random_factoring(1, 50, 7, 20000),
        "z4-code-131071": lambda _: [Problem("factor", 2, 2, binomial(2**17 - 1, 3))],
        "negacyclic-131072": lambda _: [Problem("factor", 257, 3, binomial(2**17, 1))],
        "roots-10000": lambda rng: [many_roots(rng, 10000, P61, 4)],
        "roots-sparse-655370": lambda _: [Problem("roots", 5300683, 3, binomial(655370, 5300683**3 - 1))],
    }
    for size, (degree, p) in HARD_SIZES.items():
        larger |= {f"hard-{op}-{size}-x10": hard_case(op, 10 * degree, p) for op in ("factor", "lifts")}
    files = [str(inputs(name, maker)) for name, maker in (APPLIED | GENERAL | larger).items()]
    subprocess.run(["cargo", "bench", "-q", "--bench", "polls", "--", *files], cwd=ROOT, check=True)


if __name__ == "__main__":
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    usual = (applied, general, low, hard, alone, padic, local, counting, modulo, codes, python)
    others = (threads, sweeps, tenfold, backends, polls, budgets, threshold, questions, growth, moduli, web)
    sections = {section.__name__: section for section in (*usual, *others)}
    for name in sys.argv[1:] or [section.__name__ for section in usual]:
        sections[name]()
