import json
import re
import signal
import subprocess
import time

import factorpk
import pytest
from conftest import ROOT, vectors

ENDLESS = "fpkfactor(x^300000 + x^3 + 5*x + 7, 65521^4)"


def test_vectors(gp):
    lines, expected = [], []
    for request in vectors(6):
        ring = factorpk.Ring(request["modulus"])
        n, _, relation = str(ring).partition(",")
        f, g = (factorpk.Poly(request.get(name, "0"), ring) for name in ("poly", "factor"))
        m, one = (
            (f"[{n}, {relation}]", f"Mod(Mod(1, {n}), Mod(1, {n}) * ({relation}))") if relation else (n, f"Mod(1, {n})")
        )
        calls = {
            "factor": f"factorback(fpkfactor({f}, {m})) == ({f}) * {one}",
            "irreducible": f"fpkisirreducible({f}, {m})",
            "lifts": f"fpkliftscount({f}, {g}, {m})",
        }
        count = f"fpk{request['op']}count({f}, {m})"
        lines.append(f"print({calls.get(request['op'], count)})")
        expected.append(request["expect"].get("count", str(int(request["expect"].get("irreducible", True)))))
    assert gp("\n".join(lines)).splitlines() == expected


@pytest.mark.parametrize(
    "claim",
    [
        "my(p = 2^127 - 1, f = x^2 + p*x); factorback(fpkfactor(f, p^4)) == f",
        "my(p = 2^127 - 1); fpkliftscount(x^2 + p*x, x, Mat([p, 4])) == 2*p",
        "lift(fpkfactor(Mod(1, 9) * (t^2 + 3*t))) == [t, 1; t + 3, 1] && variable(fpkfactor(t^2, 9)[1, 1]) == t",
        "lift(fpkfactor(6*x^2 + 2*x, 9)) == [6*x + 2, 1; x, 1] && fpkfactor(1, 9) == matrix(0, 2)",
        "lift(fpkroots(x/2 - 1/5, 27)) == [22] && lift(fpkroots(x - 4 + O(3^5), 27)) == [4]",
        "fpkrootscount((1 + O(3^4)) * x^2 + O(3^6)) == 9 && fpkrootscount(0, 8) == 8",
        "fpkrootsclasses(x^2 - 1, 16) == [Mod(1, 8), Mod(7, 8)]",
        "fpkrootscount(x^2 - 1, factor(vecprod(primes(200)))) == 2^199",
        "lift(fpkroots(x^2 - 1, 105)) == [r | r <- [0..104], (r^2 - 1) % 105 == 0] && #fpkroots(x^2, 2^100, 5) == 5",
        "lift(fpkliftsnth(x^2, x, [1, 3], 9)) == [x, x + 6] && fpkliftscontains(x^2, x, fpkliftsrandom(x^2, x, 9), 9)",
        "fpkdivisorsbydegree(x^2, 9) == [1, 3, 1] && fpkdivisorscontains(x^2, fpkdivisorsnth(x^2, 3, 9), 9)",
        "fpkroots(x^2 - 1, vecprod(primes(9))/2, 3) == [1, 734161, 937364]",
        "fpkfactorizationsbylength(x^4, 4) == [2, 3] && fpkfactorizationscount(x^2 + 23*x + 18, 28) == 2",
        "my(f = 3*(x^8 - 1)); fpkfactorizationscontains(f, fpkfactorizationsrandom(f, 2^9*17), 2^9*17) == 1",
        "[fpkfactorizationscontains(2*x^2, F, 9) | F <- [[x+3, x+6], [x^2], Mat([x, 2]), [x, x+3]]] == [1, 0, 1, 0]",
        "fpkfactorizationslengths(x^6, 9) == [2, 3, 4, 6] && vecsum(fpkfactorizationsshortest(x^6, 4)[, 2]) == 2",
        "[factorback(F) == x^4 | F <- fpkfactorizations(x^4, 4)] == vector(fpkfactorizationscount(x^4, 4), i, 1)",
        "lift(fpkfactormonic(x^2 - 1, 15)) == [x + 1, 1; x + 14, 1] && fpkmultiplicity(x^4, 2, 8) == 4",
        "my(f = 2*x^4 - 18); apply(factorback, fpkfactorcomponents(f, 8*3^50)) === f * [Mod(1, 8), Mod(1, 3^50)]",
        "fpkfactorcomponents(x^2, 9) === [fpkfactor(x^2, 9)] && fpkrootscomponents(x^2, 9) === [[Mod(0, 3)]]",
        "fpkrootscomponents(x^2 - 1, vecprod(primes([3, 999]))) === [[Mod(1, p), Mod(-1, p)] | p <- primes([3, 999])]",
        "fpkrootscomponents(x^2 + 1, 15) === [[], [Mod(2, 5), Mod(3, 5)]]",
        "my(w = Mod(Mod(1, 4) * z, z^2 + z + 1)); fpkroots(x^3 - w^3) == [w^0, w, w^2]",
        "my(a = ffgen(27, 'a), f = (x - a)^2 * (x^2 + a)); Set(fpkfactor(f)[, 1]) == Set(factor(f)[, 1])",
        "my(a = ffgen(7)); fpkroots(a^0 * x - 3) == [3 * a^0]",
        "my(m = [4, y^2 + y + 1]); fpkrootscontains(x^3 - 1, y^5, m) && fpkrootscount(y + 1, m) == 0",
        "setrand(1); my(a = fpkrootsrandom(0, 2^99)); setrand(1); a == fpkrootsrandom(0, 2^99)",
        "default(nbthreads, 4); parapply(k -> fpkrootscount('x^2, 3^k), [1..300]) == [3^(k \\ 2) | k <- [1..300]]",
        'iferr(parapply(k -> fpkfactor(k, 9), [0..20]), e, errname(e)) == "e_MISC"',
    ],
)
def test_claims(gp, claim):
    assert gp(f"check() = {claim};\nprint(check())") == "1\n"


def test_against_pari(gp):
    """Where PARI has an answer, it is the same."""
    script = """{
    my(agreed = 0);
    foreach([2, 3, 101, 65521, 2^31 - 1, 2^61 - 1, 2^64 - 59, 2^89 - 1, 2^255 - 19], p,
      foreach([[3, 1], [12, 7], [40, 40], [150, 3]], size,
        my(k = size[2], f = x^size[1] + Pol(vector(size[1], i, random(p^k))), F = factormod(f, p));
        if(Set(lift(fpkfactor(f, p))[, 1]) != Set(lift(F[, 1])), error(f));
        if(vecmax(F[, 2]) == 1 && #F~ > 1,
          if(Set(lift(fpkfactor(f, p^k))[, 1]) != Set(polhensellift(f, lift(F[, 1]), p, k)), error(f));
          agreed++)));
    print(agreed > 20);
    }"""
    assert gp(script) == "1\n"


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("fpkfactor(9*x, 9)", "domain error"),
        ("fpkfactor(x, -9)", "at least 2"),
        ("fpkfactor(x)", "give a modulus"),
        ("fpkfactor(x + O(3^2), 27)", "not known modulo 27"),
        ("fpkfactor(x + 1 + O(5^9), 27)", "not known modulo 27"),
        ("fpkfactor(x/3, 9)", "impossible inverse"),
        ("fpkfactor(Mod(1, 4)*x, 9)", "inconsistent moduli"),
        ("fpkfactor(x*y, 9)", "incorrect type"),
        ("fpkfactor(x + 1.5, 9)", "incorrect type"),
        ('fpkfactor("%s", 9)', "incorrect type"),
        ("fpkfactor(x, [;])", "two columns"),
        ("fpkfactor(x, [4, z^2])", "no product of chain rings"),
        ("fpklifts(x^2, y, 9)", "inconsistent variables"),
        ("fpkrootscount(y^3 - 1, [4, y^2 + y + 1])", "names the ring's generator"),
        ("fpklifts(x^3 - 1, y^2 + y + 1, [4, y^2 + y + 1])", "names the ring's generator"),
        ("fpkdivisorscontains(x^3 - 1, y^2 + 3, [4, y^2 + y + 1])", "names the ring's generator"),
        ("fpkroots(x - (1 + O(2))*y, [4, y^2 + y + 1])", "inconsistent"),
        ("fpkroots(ffgen(7)^0 * x^2 + 1, [7, y^2 + 1])", "inconsistent moduli"),
        ("fpkroots(x^2, 2^100)", "too many to list"),
        ("fpkrootsnth(x^2, 4, 9)", "out of range"),
        ("fpkbudget(1); fpkfactor(x^8 + 64, 2^12)", "fpkbudget"),
    ],
)
def test_errors_can_be_caught(gp, call, words):
    output = gp(f"iferr({call}, e, print(e))\nprint(fpkrootscount(x^2, 9))")
    assert words in output and output.endswith("\n3\n")


def test_alarm(gp):
    assert gp(f"print(errname(alarm(1, {ENDLESS})))\nprint(fpkrootscount(x^2, 9))") == "e_ALARM\n3\n"


@pytest.mark.parametrize(
    "work", [ENDLESS, f"parapply(k -> {ENDLESS}, [1..4])".replace("x", "'x")], ids=["alone", "workers"]
)
def test_ctrl_c(prefix, work):
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    with subprocess.Popen(
        ["gp", "-q", "-f", "-s", "64M", "-D", "breakloop=0", "-D", "nbthreads=2"], **pipes
    ) as process:
        process.stdin.write(f'read("{prefix}/share/factorpk/factorpk.gp");\nprint("ready"); {work}\n')
        process.stdin.flush()
        assert process.stdout.readline() == "ready\n"
        time.sleep(0.5)
        process.send_signal(signal.SIGINT)
        output, errors = process.communicate("print(fpkrootscount(x^2, 9))\n", timeout=120)
    assert output == "3\n" and "user interrupt" in errors


def test_nothing_leaks(prefix):
    """Not on success, on an error of the library or of PARI, or when PARI's stack overflows."""
    script = f"""read("{prefix}/share/factorpk/factorpk.gp");
    fpkfactorizations(x^4, 4); fpkrootsclasses(x^2 - 1, 120); fpkdivisors(x^2, [4, z^2 + z + 1]);
    fpkfactorcomponents(x^2 - 1, 120); fpkrootscomponents(x^2 - 1, 120);
    iferr(fpkfactor(0, 9), e, 0); iferr(fpklifts(x, x/3, 9), e, 0);
    print(iferr(fpkroots(0, 2^19), e, errname(e)))\n"""
    command = [
        "valgrind",
        "--leak-check=full",
        "--num-callers=40",
        "--keep-debuginfo=yes",
        "gp",
        "-q",
        "-f",
        "-s",
        "1M",
    ]
    done = subprocess.run(command, input=script, capture_output=True, text=True, timeout=300)
    assert done.stdout == "e_STACK\n" and "HEAP SUMMARY" in done.stderr
    assert not [report for report in re.split(r"==\d+== \n", done.stderr) if "fpk" in report or "factorpk_gp" in report]


def test_every_function_has_help(gp):
    shim = "".join(path.read_text() for path in (ROOT / "bindings/gp").glob("*.c"))
    names = set(re.findall(r"^GEN (fpk[a-z]+)", shim, re.MULTILINE))
    text = gp("\n".join(f"?{name}" for name in names))
    assert len(names) > 60 and all(f"{name}(" in text for name in names)
    examples = re.findall(r'Example: (.*)"\);', (ROOT / "bindings/gp/factorpk.gp.in").read_text())
    examples = [json.loads(f'"{call}"') for call in examples]
    assert len(examples) > 50 and len(gp("\n".join(f"print(type({call}))" for call in examples)).split()) == len(
        examples
    )


def test_the_golay_example(gp):
    assert gp(f'read("{ROOT}/examples/golay.gp");').endswith("determinant 1, minimum 4\n")


def test_an_error_in_a_sibling_leaves_gp_alive(gp):
    work = "if(k == 1, 1/0, fpkfactorizationscount(Pol([1, 0, 0, 0, 0, 0, 9*k]), 27))"
    script = f"default(nbthreads, 4)\nfor(i = 1, 400, iferr(parapply(k -> {work}, [1..4]), e, ))\nprint(1)"
    assert gp(script) == "1\n"


@pytest.mark.parametrize("threads", [1, 2])
def test_workers_stop_without_finishing(gp, threads):
    """Each call would take hours."""
    endless = ENDLESS.replace("x", "'x")
    script = f"""default(nbthreads, 3)
    fpkthreads({threads});
    print(errname(alarm(1, parapply(k -> {endless}, [1..9]))))
    print(iferr(parapply(k -> if(k == 1, for(i = 1, 10^7, ); 1/0, {endless}), [1..3]), e, errname(e)))
    long = k -> fpkfactor(('x + 1)^400 + k*'x, 65521^2);
    print(parapply(long, [1..3]) == apply(long, [1..3]))"""
    assert gp(script) == "e_ALARM\ne_INV\n1\n"


def test_the_memory_limit(gp):
    script = (
        "fpkmemorylimit(10^5);\niferr(fpkfactor(x^5000 + x + 1, 65521^4), e, print(e))\nprint(fpkrootscount(x^2, 9))"
    )
    assert re.search(r"too_large error: out of memory.*\n3\n$", gp(script))
