"""The ten questions that peers have too, on each kind of ring and at two sizes. And factoring the modulus."""

from __future__ import annotations

import json
import random
import statistics
import subprocess
from dataclasses import dataclass

from local import evaluate
from measure import SCRATCH, product
from tables import heading, row
from workloads import ask

from modulo import pari


@dataclass
class Ring:
    """(Z/n)[z]/relation, with n as GP and factorpk both read it, and the usual degree of a polynomial."""

    n: str
    degree: int
    relation: str = "z"
    is_field: bool = True

    def __post_init__(self) -> None:
        found = json.loads(evaluate(f"print([{self.n}, Vecrev(lift({self.relation}))])"))
        self.characteristic: int = found[0]
        self.coefficients: list[int] = [c % found[0] for c in found[1]]
        self.rank = len(self.coefficients) - 1
        self.name = self.n + f", {in_z(self.coefficients)}" * (self.rank > 1)

    def random(self, rng: random.Random, length: int, is_monic: bool = False) -> list[list[int]]:
        f = [[rng.randrange(self.characteristic) for _ in range(self.rank)] for _ in range(length)]
        return f + [[1] + [0] * (self.rank - 1)] * is_monic


def in_z(c: list[int]) -> str:
    return " + ".join(f"{a}*z^{j}" if j else str(a) for j, a in enumerate(c))


def in_x(f: list[list[int]]) -> str:
    return " + ".join(f"({in_z(c)})*x^{i}" if c[1:] else f"{c[0]}*x^{i}" for i, c in enumerate(f))


def rings() -> dict[str, Ring]:
    return {
        "F_2": Ring("2", 200),
        "16 bits": Ring("65521", 50),
        "61 bits": Ring("2^61 - 1", 50),
        "255 bits": Ring("2^255 - 19", 10),
        "2048 bits": Ring("2^2047 + 1919", 3),
        "GF(2^8)": Ring("2", 30, "ffinit(2, 8, z)"),
        "GF(3^40)": Ring("3", 5, "ffinit(3, 40, z)"),
        "GF(p^2), 127 bits": Ring("2^127 - 1", 5, "z^2 + 1"),
        "Z/65521^4": Ring("65521^4", 50, is_field=False),
        "GR(65521^4, 3)": Ring("65521^4", 10, "ffinit(65521, 3, z)", is_field=False),
        "ramified, e = 3": Ring("65521^4", 10, "z^3 - 65521", is_field=False),
        "Z/(p·q), 216 bits": Ring("(2^89 - 1)*(2^127 - 1)", 30, is_field=False),
    }


# What a user of GP would call on f, g, h and the constant c. The first three need a field.
QUESTIONS = {
    "factor": "factor(f)",
    "irreducible": "polisirreducible(f)",
    "roots": "polrootsmod(f)",
    "gcd": "gcd(f, g)",
    "bezout": "polresultant(f, g); gcdext(f, g)",
    "inverse": "1/Mod(g, f)",
    "discriminant": "poldisc(f)",
    "power": "Mod(g, f)^(3^100)",
    "divide": "divrem(h, f)",
    "evaluate": "subst(f, x, c)",
}
INPUTS = 4
PEER_SECONDS = 8
Input = list[list[list[int]]]


def coprime_input(ring: Ring, rng: random.Random, n: int) -> Input:
    while True:
        f, g = ring.random(rng, n, is_monic=True), ring.random(rng, n)
        request = {"op": "inverse", "poly": in_x(g), "modulo": in_x(f), "modulus": ring.name}
        if "inverse" in ask([json.dumps(request)])[0]:
            return [f, g, ring.random(rng, 2 * n), ring.random(rng, 1)]


def by_program(command: list[str], question: str, ring: Ring, inputs: list[Input]) -> float | None:
    """None if it has no routine, stops at a zero divisor, or is hopelessly slow."""
    relation = ring.coefficients * (ring.rank > 1)
    numbers = [a for one in inputs for f in one for a in (len(f), *(a for c in f for a in c))]
    head = [question, ring.characteristic, int(ring.is_field), ring.rank, len(inputs)]
    (source := SCRATCH / "question.txt").write_text(" ".join(map(str, [*head, *relation, *numbers])))
    with source.open() as stdin:
        run = subprocess.run(["timeout", str(PEER_SECONDS), *command], stdin=stdin, capture_output=True, text=True)
    return float(run.stdout) if run.stdout and not run.returncode else None


def by_pari(question: str, ring: Ring, inputs: list[Input]) -> float | None:
    one, relation = f"Mod(1, {ring.n})", f"Polrev({ring.coefficients}, z)"
    generator = f"ffgen({one}*{relation})" if ring.is_field else f"Mod(z, {one}*{relation})"
    setup = f"[x, z]; w = {generator if ring.rank > 1 else one}; (e(c) = w^0*subst(Polrev(c, z), z, w))"
    setup += f"; A = [[Polrev(apply(e, f)) | f <- a] | a <- {inputs}]; for(i = 1, #A, A[i][4] = polcoef(A[i][4], 0))"
    work = f"foreach(A, a, [f, g, h, c] = a; {QUESTIONS[question]})"
    if evaluate(f"{setup}; print(iferr(alarm(1, {work}; 1), E, 0))") != "1":
        return None
    return pari(setup, work, rounds=1) / len(inputs)


def cell(question: str, ring: Ring, inputs: list[Input]) -> tuple[float, str]:
    """factorpk's time over the fastest peer's, and the initial of that peer."""
    programs = {name[0].upper(): [str(SCRATCH / f"ask_{name}")] for name in ("ntl", "flint")}
    programs["own"] = [str(SCRATCH / "ask_factorpk"), ring.name]
    times = {name: by_program(command, question, ring, inputs) for name, command in programs.items()}
    times["P"] = by_pari(question, ring, inputs)
    # Those that are close take turns, so that a slow spell hits all alike.
    for name in [*programs] * 3:
        if (first := times[name]) and first < min(0.02, 3 * (times["own"] or 0)):
            times[name] = min(first, by_program(programs[name], question, ring, inputs) or first)
    own = times.pop("own")
    if own is None:
        raise RuntimeError(f"{question} was not answered over {ring.name}")
    return max((own / seconds, name) for name, seconds in times.items() if seconds)


def questions() -> None:
    heading("ring", "degree", *QUESTIONS)
    found = []
    for name, ring in rings().items():
        for n in (ring.degree, 10 * ring.degree):
            rng = random.Random(f"{name} {n}")
            inputs = [coprime_input(ring, rng, n) for _ in range(INPUTS)]
            cells = [cell(question, ring, inputs) for question in list(QUESTIONS)[0 if ring.is_field else 3 :]]
            found += [ratio for ratio, _ in cells]
            shown = [f"**{ratio:.1f}** {peer}" if ratio > 1 else f"{ratio:.2f}" for ratio, peer in cells]
            row(name, n, *[""] * (len(QUESTIONS) - len(cells)), *shown)
    losses, mean = sum(ratio > 1 for ratio in found), statistics.geometric_mean(found)
    print(f"\n{losses} of {len(found)} above 1; geometric mean {mean:.2f}")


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
