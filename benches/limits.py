"""How long each search runs under the default budget, and which small inputs still pass it."""

from __future__ import annotations

import collections
import itertools
import json
import math
import random
import subprocess
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from local import evaluate
from tables import heading, row
from workloads import COMMAND

Request = dict[str, Any]
PRIMES = [p for p in range(3, 400) if all(p % d for d in range(2, p))]


def asked(request: Request) -> tuple[float, bool]:
    """The seconds, and whether the budget was enough."""
    start = time.perf_counter()
    output = subprocess.run([COMMAND, "batch"], input=json.dumps(request), capture_output=True, text=True).stdout
    answer = json.loads(output)
    if answer.get("error", {}).get("code", "budget") != "budget":
        raise RuntimeError(f"{request}: {output}")
    return time.perf_counter() - start, "error" not in answer and answer.get("least", True)


def semiprime(bits: int) -> Request:
    return {"op": "roots", "poly": "x", "modulus": evaluate(f"print(nextprime(2^{bits})*nextprime(3*2^{bits}))")}


def logarithm(bits: int) -> Request:
    script = (
        f"r = nextprime(2^{bits}); p = 1; until(isprime(p), p += 2*r^2); print(r); print(p); print(lift(Mod(7, p)^r))"
    )
    r, p, c = evaluate(script).split()
    return {"op": "radicals", "a": 1, "exponent": r, "b": f"-{c}", "modulus": p, "nth": 0}


def counted(op: str, poly: str, modulus: object, **more: Any) -> Request:
    return {"op": op, "poly": poly, "modulus": modulus, "limit": 0, **more}


def curve(p: int) -> Request:
    return counted("lifts", f"x^5 + {p}^2*x^3 + {p}^3*x^2 + 2*{p}^4*x", f"{p}^5", factor="x^2")


# Each search, with requests of rising size.
SEARCHES: dict[str, tuple[Callable[[int], Request], Iterable[int]]] = {
    "factoring a modulus of 400 bits": (semiprime, [200]),
    "factoring a modulus of 2048 bits": (semiprime, [1024]),
    "naming GF(3^n)": (lambda n: counted("roots", "x", f"GF(3^{n})"), [1000, 2000, 4001, 8000, 16001, 32000]),
    "naming GF(p^n), for 61 bits": (lambda n: counted("roots", "x", f"GF((2^61-1)^{n})"), [200, 400, 800, 1600]),
    "a discrete logarithm": (logarithm, range(36, 60)),
    "the least roots": (lambda n: counted("roots", "x^2 - 1", math.prod(PRIMES[:n]), limit=2), range(34, 60)),
    "irreducible": (
        lambda n: {"op": "irreducible", "poly": f"(x^{n} - 8)^2 + 256*x^{n - 1}", "modulus": 512},
        [80, 160],
    ),
    "lifts, p growing": (curve, [211, 401, 601, 809, 1201, 1601, 2411, 3203, 4801]),
    "lifts, the degree growing": (lambda n: counted("lifts", f"x^{2 * n}", 32, factor=f"x^{n}"), range(6, 30)),
    "factorizations": (lambda n: counted("factorizations", f"x^{n}", 8), range(6, 30)),
    "factorizations, with a stable part": (lambda n: counted("factorizations", f"x^{2**n} - 1", 64), range(5, 9)),
    "factorizations, modulo a composite": (
        lambda n: counted("factorizations", f"x^{n} - 1", 7 * 11 * 13 * 17),
        [120, 360, 720],
    ),
    "ideals": (lambda n: counted("ideals", f"x^{n}", 16), range(10, 40)),
    "self-dual ideals": (lambda n: counted("ideals", f"x^{2**n} - 1", 4, self_dual=True), range(8, 14)),
}


def budgets() -> None:
    heading("search", "the last answer, seconds", "the first refusal, seconds")
    for name, (request, sizes) in SEARCHES.items():
        times: list[float | str] = ["", ""]
        for size in sizes:
            seconds, is_answered = asked(request(size))
            times[not is_answered] = seconds
            if not is_answered:
                break
        row(name, *times)


def near_the_threshold(rng: random.Random, p: int, degree: int) -> Request:
    """A power of a key, of degree at most 16, with a constant term that free digits can just lower."""
    length, n = rng.choice([(length, n) for length in (2, 2, 3, 4, 6, 8) for n in range(2, 16 // length + 1)])
    s = rng.randrange(1, 8)

    def element() -> str:
        generic = f"({rng.randrange(1, p)} + z^{rng.randrange(1, 40)})"
        return generic if degree > 1 and rng.random() < 0.5 else str(rng.randrange(1, p))

    middle = f" + p^{s // 2}*x^{n // 2}" if n % 2 == s % 2 == 0 and rng.random() < 0.5 else ""
    key, height = f"(x^{n}{middle} + {element()}*p^{s})", length * s + rng.randrange(2)
    terms = [f"{key}^{length}", f"{element()}*p^{height}*x^{rng.randrange(1, n)}"]
    terms += [f"{element()}*p^{(length - i) * s + 1}*{key}^{i}" for i in range(1, length) if rng.random() < 0.3]
    k = height + rng.randrange(1, max(2, s))
    return {
        "poly": " + ".join(terms).replace("p", str(p)),
        "modulus": f"GR({p}^{k}, {degree})" if degree > 1 else f"{p}^{k}",
    }


def sweep_inputs(p: int, degree: int) -> Iterator[Request]:
    rng = random.Random(p * degree)
    return (near_the_threshold(rng, p, degree) for _ in itertools.count())


def threshold() -> None:
    heading("residue field", "inputs", "irreducible, over the budget", "factor, over the budget")
    for p, degree in ((2, 1), (3, 1), (5, 1), (2, 2), (2, 4), (3, 2), (2**31 - 1, 1), (2, 15), (3, 10), (5, 8)):
        refused: collections.Counter[str] = collections.Counter()
        inputs = list(itertools.islice(sweep_inputs(p, degree), 200))
        for op, request in itertools.product(("irreducible", "factor"), inputs):
            refused[op] += not asked({"op": op, **request})[1]
        row(f"{p}^{degree}", len(inputs), refused["irreducible"], refused["factor"])
