"""A program for the Python package of 73f03e0. `answers` is also what `python.pickle` holds."""

from fractions import Fraction

import factorpk as fp


def answers():
    galois = fp.Ring(4).extend([1, 1, 1], "w")
    return [
        fp.factor(f="3*x^3 + x^2 + 3*x", modulus=9, budget=10**6, threads=1, memory_limit=10**8),
        fp.factor("t^2 - 1", {3: 1, 5: 1}),
        fp.explain("x^2", 9),
        fp.lifts(f=[0, 3, 1], g="x", modulus=9),
        fp.divisors("x^4 - 1", 4),
        fp.roots("x^2 - 1", 24),
        fp.roots("x^3 - 1", galois),
        fp.roots("x^(6^50) = 1", 49),
        fp.radicals(a=1, e=6**50, b=-1, modulus=49),
        fp.factorizations("x^4", 4),
        fp.inverse(a="x", f="x^2 + 3", modulus=8),
        fp.bezout(f="x^2", g="x^2 + 2", modulus=32),
        fp.bezout("x^2", "x + w", galois),
        fp.gcd(f="x^2 + 2", g="2x", modulus=8),
        fp.splitting(f="x^3 - 1", modulus=4),
        fp.splitting(3, 4),
        fp.Splitting(factors=["x + 1", "x"], modulus=4),
        fp.slots(m=7, modulus=4),
        fp.padic_factors(f="x^4 - 17", modulus=32),
        fp.padic_roots(f="(3x - 2)(x + 1)^2", modulus=9),
        fp.integral_basis(f="x^2 - 5", modulus=2),
        fp.padic_explain(f="x^2 - 5", modulus=2),
        fp.zeta(f="x^2", p=3),
        fp.RationalPoly([Fraction(1, 2), 1], "t"),
        fp.Poly("w*t^2 + 1", galois),
        fp.Ring("F_4 + uF_4"),
    ]


def show(found):
    one, composite, why, lifts, divisors, roots, cubes, binomial, radicals, all_of, inverse, *rest = found
    bezout, in_galois, gcd, parts, trivial, given, slots, padic, padic_roots, basis, tree, zeta, half, f, tower = rest
    print(one, one.unit, one.factors, len(one), one[0], list(one), one.components, one.monic)
    print(composite.components, composite.monic, why.irreducible, why.factor, why[0], bool(why.text), len(why))
    print(lifts.count, lifts[1], lifts[-1], lifts[:2], list(lifts), "x + 3" in lifts, lifts.sample(1) in lifts)
    print([block for block, _ in lifts.families], lifts.ring, len(lifts), divisors.by_degree, divisors.items(3))
    print(roots.classes, [part.items() for part in roots.components], roots.least(2), roots.items(limit=3), 5 in roots)
    print(cubes.items(), cubes.classes, (0, 1) in cubes, binomial.items(), radicals.count, 18 in radicals)
    print(all_of.lengths, all_of.by_length, all_of.shortest, all_of.longest, [("x", 4)] in all_of, all_of[0] in all_of)
    print(inverse, bezout, tuple(bezout), bezout.u, in_galois.resultant, gcd, gcd.principal, gcd[0], gcd._fields)
    print(parts.components, parts.idempotents, parts.idempotent(index=-1), len(parts), parts.ring, trivial.components)
    print(
        given.split(element="x^2 + 2"), given.join(residues=[3, 2]), given.exponents, slots.exponents, slots.components
    )
    print(list(padic), padic.unit, padic.factors, len(padic), padic.index_valuation, padic.stable_precision)
    print(padic_roots, basis, tree.svg[:4], bool(tree.text), zeta[:6], zeta.igusa_numerator, zeta.formula_start)
    print(
        half, half.coefficients, half.degree, half.variable, f, f.coefficients, f.variable, f((0, 1)), tower, tower.rank
    )
    print([type(answer).__name__ for answer in found], all(answer == answer for answer in found))


if __name__ == "__main__":
    show(answers())
    print(fp.is_irreducible(f="x^2 + 3", modulus=9), fp.multiplicity(f="x^2", root=2, modulus=4))
    print(fp.count_divisors(f="x^2", modulus=4), fp.padic_roots_by_class(f="x^2 - 1", roots=fp.roots("x^2 - 1", 9)))
    g = fp.Poly(f="t^2 + 3", modulus=8)
    print(
        g * "t" - 1, divmod(g, "t + 1"), g**2, pow(fp.Poly("t", 8), -3, g), g.pow_mod(exponent=2, f="t^3"), g(point=2)
    )
