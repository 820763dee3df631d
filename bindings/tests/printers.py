"""Random polynomials as other systems print them. Each case is (system, text, ring, coefficients)."""

import functools
import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import flint
import galois
import in_sage
import sympy

S = SimpleNamespace(**in_sage.namespace())

MODULI = [2, 7, 8, 27, 60, 101, 2**64 + 13]
# Each with the Conway polynomial, constant term first.
FIELDS = [(2, [1, 1, 1]), (3, [2, 2, 1]), (2, [1, 1, 0, 1]), (5, [2, 4, 1])]
LETTERS = ["x", "x", "y", "t", "X", "T", "e", "alpha", "x1", "x_2"]


def shapes(rng, count, coefficient):
    """Short and sparse polynomials print in the oddest ways, so most are."""
    for _ in range(count):
        length = rng.choice([0, 1, 1, 2, 2, 3, 3, 4, 6, 13])
        yield [coefficient() if rng.random() < 0.7 else 0 * coefficient() for _ in range(length)]


def small(rng, n):
    return rng.choice([1, -1, 2, rng.randrange(n), -rng.randrange(n), rng.randrange(1000)])


def text_of(terms, letter):
    return " + ".join(f"({c})*{letter}^{i}" for i, c in enumerate(terms)) or "0"


def over_integers(rng, count):
    """Polynomials over Z, Q and Z/n."""
    for n in MODULI:
        for f in shapes(rng, count, lambda n=n: small(rng, n)):
            yield n, rng.choice(LETTERS), f, [Fraction(c, rng.choice([1, 11, 13])) for c in f]


def over_extensions(rng, count):
    for p, relation in FIELDS:
        for f in shapes(rng, count, functools.partial(rng.randrange, p ** (len(relation) - 1))):
            yield p, relation, [[c // p**i % p for i in range(len(relation) - 1)] for c in f], f


def from_gp(rng, count):
    lines, cases = [], []

    def add(value, ring, f):
        for printer in ("Str({})", "strtex({})", "Str(lift({}))", "Str(Vecrev({}))", "Str(centerlift({}))"):
            lines.append(f'print(strjoin(strsplit({printer.format(value)}, "\\n"), "@"))')
            cases.append((ring, f))

    for n, x, f, fractions in over_integers(rng, count):
        add(f"Polrev({f}, '{x})", n, f)
        add(f"Polrev([{', '.join(map(str, fractions))}], '{x})", n, fractions)
        add(f"Polrev({f}, '{x}) * Mod(1, {n})", n, f)
        if n in (8, 27):
            add(f"Polrev([c + O({2 + n % 2}^{rng.randrange(3, 6)}) | c <- {f}], '{x})", n, f)
    for p, relation, rows, _ in over_extensions(rng, count):
        T = text_of(relation, "a")
        for n, a in ((p, f"ffgen(Mod(1, {p}) * ({T}), 'a)"), (p**2, f"Mod(Mod(1, {p**2}) * a, {T})")):
            add(f"Polrev([subst(Polrev(c), x, {a}) | c <- {rows}])", f"{n}, {T}", rows)
    script = "\n".join(lines).replace("centerlift(Polrev([subst", "liftall(Polrev([subst")
    done = subprocess.run(["gp", "-q", "-f"], input=script, capture_output=True, text=True, check=True)
    assert not done.stderr, done.stderr
    for text, (ring, f) in zip(done.stdout.splitlines(), cases, strict=True):
        yield "gp", text.replace("@", "\n"), ring, f


def from_sage(rng, count):
    from sage.libs.ntl import all as ntl

    def printed(g, ring, f):
        for text in (g, S.latex(g), g.list(), g._pari_init_()):
            yield "sage", str(text), ring, f

    for n, x, f, fractions in over_integers(rng, count):
        for base in (
            S.ZZ,
            S.Zmod(n),
            *([S.Zp(2 + n % 2, 4), S.Qp(2 + n % 2, 5, print_mode="terse")] if n in (8, 27) else []),
        ):
            yield from printed(base[x](f), n, f)
        g = S.QQ[x]([S.QQ((c.numerator, c.denominator)) for c in fractions])
        yield from printed(g, n, fractions)
        for text in (g.factor(), S.latex(g.factor())) if g else ():
            yield "sage", str(text), n, fractions
        for g in (ntl.ZZX(f), ntl.ZZ_pX(f, n), *([ntl.GF2X([c % 2 for c in f])] if n == 2 else [])):
            yield "ntl", str(g), n, f
    for p, relation, rows, _ in over_extensions(rng, count):
        name = rng.choice(["b", "z2", "g"])
        for n in (p, p**2):
            ring = f"{n}, {text_of(relation, name)}"
            base = S.GF(p ** (len(relation) - 1), name, modulus=relation)
            base = base if n == p else S.Zmod(n)[name].quotient(S.Zmod(n)[name](relation), name)
            g = base["x"]([base(row) for row in rows])
            for text in (g, S.latex(g), g.list()):
                yield "sage", str(text), ring, rows
            context = ntl.ZZ_pEContext(ntl.ZZ_pX(relation, n))
            yield "ntl", str(ntl.ZZ_pEX([ntl.ZZ_pE(ntl.ZZ_pX(row, n), context) for row in rows], context)), ring, rows


def from_sympy(rng, count):
    printers = [str, sympy.srepr, sympy.latex, sympy.pretty, sympy.mathematica_code, sympy.octave_code, sympy.pycode]
    printers += [sympy.julia_code, sympy.maple_code, sympy.ccode]
    for n, x, f, fractions in over_integers(rng, count):
        x = sympy.Symbol(x)
        for terms in (f, fractions):
            g = sympy.Poly([sympy.Rational(c) for c in terms[::-1]], x)
            for value in (g.as_expr(), sympy.factor(g.as_expr()), sympy.horner(g.as_expr()) if g.degree() > 0 else 0):
                yield from (("sympy", printer(value), n, terms) for printer in printers if value != 0)
            yield from (("sympy", printer(g), n, terms) for printer in printers[:4])
        for symmetric in (True, False) if sympy.isprime(n) else ():
            g = sympy.Poly(f[::-1], x, modulus=n, symmetric=symmetric)
            yield from (("sympy", printer(g), n, f) for printer in printers[:4])


def from_python_flint(rng, count):
    for n, _, f, fractions in over_integers(rng, count):
        cases = [(flint.fmpz_poly(f), f), (flint.fmpz_mod_poly_ctx(n)(f), f)]
        cases += [(flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in fractions]), fractions)]
        for g, terms in cases + ([(flint.nmod_poly(f, n), f)] if n < 2**64 else []):
            yield from (("python-flint", text, n, terms) for text in (str(g), g.repr(), g.str(ascending=True)))
    for p, relation, rows, _ in over_extensions(rng, count):
        field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(p)(relation))
        g = flint.fq_default_poly_ctx(field)([field(row) for row in rows])
        yield from (("python-flint", text, f"GF({p}^{len(relation) - 1})", rows) for text in (str(g), g.repr()))


def galois_field(p, relation):
    modulus = {"irreducible_poly": relation[::-1]} if len(relation) > 2 else {}
    galois.GF(p, compile="python-calculate")
    return galois.GF(p ** (len(relation) - 1), compile="python-calculate", verify=False, **modulus)


def from_galois(rng, count):
    for p, relation, rows, codes in over_extensions(rng, count):
        field = galois_field(p, relation)
        for style in ("int", "poly", "power"):
            with field.repr(style):
                g = galois.Poly(codes or [0], field=field, order="asc")
                # The letter of its generator is α.
                ring = f"{p}, {text_of(relation, 'α')}"
                yield from (("galois", text, ring, rows) for text in (str(g), repr(g)))


FLINT_PROGRAM = """#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/nmod_poly.h>
int main(void) {
    fmpz_poly_t f; fmpq_poly_t q; nmod_poly_t g; unsigned long n; long d;
    for (fmpz_poly_init(f), fmpq_poly_init(q); scanf("%lu %ld", &n, &d) == 2 && fmpz_poly_read(f) > 0;) {
        nmod_poly_init(g, n); fmpz_poly_get_nmod_poly(g, f);
        fmpq_poly_set_fmpz_poly(q, f); fmpq_poly_scalar_div_si(q, q, d);
        printf("%s\\n%s\\n%s\\n%s\\n%s\\n%s\\n", fmpz_poly_get_str(f), fmpz_poly_get_str_pretty(f, "x"),
               nmod_poly_get_str(g), nmod_poly_get_str_pretty(g, "x"),
               fmpq_poly_get_str(q), fmpq_poly_get_str_pretty(q, "x"));
    }
}"""


def from_flint(rng, count):
    cases = [(n, rng.choice([1, 11]), f) for n, _, f, _ in over_integers(rng, count) if n < 2**64]
    with tempfile.TemporaryDirectory() as folder:
        (source := Path(folder, "print.c")).write_text(FLINT_PROGRAM)
        subprocess.run(["cc", source, "-lflint", "-lgmp", "-o", f"{folder}/print"], check=True)
        lines = "".join(f"{n} {d} {len(f)}  {' '.join(map(str, f))}\n" for n, d, f in cases)
        texts = subprocess.run([f"{folder}/print"], input=lines, capture_output=True, text=True, check=True).stdout
    expected = [(n, g) for n, d, f in cases for g in [f] * 4 + [[Fraction(c, d) for c in f]] * 2]
    for text, (n, f) in zip(texts.splitlines(), expected, strict=True):
        yield "flint", text, n, f


PRINTERS = [from_gp, from_sage, from_sympy, from_python_flint, from_galois, from_flint]


def reduced(f, n, rank):
    """The integers in [0, n) of each coefficient, with no zeros at the top."""
    rows = [
        [c.numerator * pow(c.denominator, -1, n) % n for c in (row if isinstance(row, list) else [row])] for row in f
    ]
    while rows and not any(rows[-1]):
        rows.pop()
    return [tuple(row) if rank > 1 else row[0] for row in rows]
