"""Each question that PARI has too, on each kind of ring and at two sizes. And factoring the modulus."""

from __future__ import annotations

import json
import statistics

from local import evaluate
from measure import SCRATCH, product
from tables import heading, row

from modulo import ours, pari

# The characteristic, the degree over Z/n, and the usual degree of a polynomial.
FIELDS = {
    "F_2": ("2", 1, 200),
    "16 bits": ("65521", 1, 50),
    "61 bits": ("2^61 - 1", 1, 50),
    "255 bits": ("2^255 - 19", 1, 10),
    "2048 bits": ("2^2047 + 1919", 1, 3),
    "GF(2^8)": ("2", 8, 30),
    "GF(3^40)": ("3", 40, 5),
    "GF(p^2), 127 bits": ("2^127 - 1", 2, 5),
}
OTHER_RINGS = {"Z/65521^4": ("65521^4", 1, 50), "Z/(p·q), 216 bits": ("(2^89 - 1)*(2^127 - 1)", 1, 30)}
# The arguments among f, g, h and the constant c, and what a user of GP would call. The first three need a field.
QUESTIONS = {
    "factor": ({"poly": "f"}, "factor(f)"),
    "irreducible": ({"poly": "f"}, "polisirreducible(f)"),
    "roots": ({"poly": "f"}, "polrootsmod(f)"),
    "gcd": ({"poly": "f", "other": "g"}, "gcd(f, g)"),
    "bezout": ({"poly": "f", "other": "g"}, "polresultant(f, g); gcdext(f, g)"),
    "inverse": ({"poly": "g", "modulo": "f"}, "1/Mod(g, f)"),
    "discriminant": ({"poly": "f"}, "poldisc(f)"),
    "power": ({"poly": "g", "modulo": "f", "exponent": "3^100"}, "Mod(g, f)^(3^100)"),
    "divide": ({"poly": "h", "other": "f"}, "divrem(h, f)"),
    "evaluate": ({"poly": "f", "point": "c"}, "subst(f, x, c)"),
}
FIELD_QUESTIONS = ("factor", "irreducible", "roots")


def cells(characteristic: str, d: int, n: int, questions: list[str]) -> list[float | None]:
    """factorpk's time over PARI's. It is None where PARI's routine fails, as on a zero divisor."""
    ring = f"n = {characteristic}; " + (f"T = ffinit(n, {d}, z); w = ffgen(T, z)" if d > 1 else "w = Mod(1, n)")
    setup = f"""[x, z]; setrand(1); {ring}; (r(m) = Pol(vector(m, i, random(w)))); f = w^0*x^{n} + r({n});
        until(iferr(polresultant(f, g) != 0, E, 1), g = r({n})); h = r(2*{n}); c = random(w)""".replace("\n", "")
    *texts, relation = evaluate(f"{setup}; foreach([f, g, h, c, T], a, print(lift(a)))").splitlines()
    named, modulus = dict(zip("fghc", texts, strict=True)), characteristic + f", {relation}" * (d > 1)
    ratios: list[float | None] = []
    for question in questions:
        fields, work = QUESTIONS[question]
        if evaluate(f"{setup}; print(iferr({work}; 1, E, 0))") != "1":
            ratios.append(None)
            continue
        request = {"op": question, "modulus": modulus} | {key: named.get(name, name) for key, name in fields.items()}
        peer = pari(setup, work, rounds=1)
        ratios.append(ours(min(2000, int(0.05 / peer) + 1), **request).seconds / peer)
    return ratios


def questions() -> None:
    heading("ring", "degree", *QUESTIONS)
    found = []
    for name, (characteristic, d, usual) in (FIELDS | OTHER_RINGS).items():
        asked = [question for question in QUESTIONS if name in FIELDS or question not in FIELD_QUESTIONS]
        for n in (usual, 10 * usual):
            ratios = dict(zip(asked, cells(characteristic, d, n, asked), strict=True))
            found += [ratio for ratio in ratios.values() if ratio]
            shown = (ratios.get(question) for question in QUESTIONS)
            row(name, n, *("" if not r else f"**{r:.1f}**" if r > 1 else f"{r:.2f}" for r in shown))
    print(
        f"\n{sum(r > 1 for r in found)} of {len(found)} above 1; geometric mean {statistics.geometric_mean(found):.2f}"
    )


def moduli() -> None:
    heading("two primes, bits in all", "seconds", "PARI", "ratio")
    for bits, count in ((48, 200), (72, 100), (96, 40), (128, 20)):
        numbers = evaluate(
            f"print(vector({count}, i, prod(j = 1, 2, randomprime([2^{bits // 2 - 1}, 2^{bits // 2}]))))"
        )
        requests = (json.dumps({"op": "roots", "poly": "x", "modulus": str(n)}) + "\n" for n in json.loads(numbers))
        (source := SCRATCH / "moduli.jsonl").write_text("".join(requests))
        own, peer = product(source).seconds / count, pari(f"N = {numbers}", "apply(factor, N)") / count
        row(bits, own, peer, f"{own / peer:.1f}")
