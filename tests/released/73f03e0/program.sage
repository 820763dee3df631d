# A program for factorpk.sage of 73f03e0. `answers` is also what `sage.pickle` holds.
from factorpk.sage import *

x = polygen(ZZ)


def answers():
    return [
        lifts(f=x^2 + 3*x, g=x, modulus=9), divisors(f=x^4 - 1, modulus=4), roots(f=x^2 - 1, modulus=24),
        roots(polygen(GF(9, "a"))^2 + 1), radicals(a=1, e=6^50, b=Mod(-1, 49)), factorizations(f=x^4, modulus=4),
        splitting(f=x^3 - 1, modulus=4), splitting([x + 1, x], 4), slots(m=7, modulus=Zmod(4)),
        bezout(f=x^2, g=x^2 + 2, modulus=32), gcd(f=x^2 + 2, g=2*x, modulus=8), padic_explain(f=x^2 - 5, p=2),
    ]


def show(found):
    L, D, R, F, B, A, P, G, S, identity, ideal, tree = found
    print(L.count, L.cardinality(), L[1], L[:2], list(L), x + 3 in L, L.random_element() in L, L.sample(1) in L, len(L))
    print([block for block, _ in L.families], D.by_degree, D.list(limit=3), D.items(1), type(D.count).__name__)
    print(R.classes, [part.list() for part in R.components], R.least(2), F.list(), F[0].parent(), B.list(), 18 in B)
    print(A.lengths, A.by_length, A.shortest, A.longest, [(x, 4)] in A, A[0] in A, A[0].value().parent().base_ring())
    print(P.components, P.idempotents, P.idempotent(0), len(P), G.split(x^2 + 2), G.join([3, 2]), S.exponents)
    print(identity, identity.resultant.parent(), ideal, ideal.generators[1].parent().base_ring(), tree.svg[:4])


def main():
    show(answers())
    print(factor(f=3*x^3 + x^2 + 3*x, modulus=9, budget=10^6, threads=1, memory_limit=10^8), factor(3*x^0, 9))
    print(component_factors(f=x^2 + 1, modulus=45), monic_factors(f=x^2 - 1, modulus=15), monic_factors(x^2 + 1, 21))
    print(is_irreducible(f=x^2 + 3, modulus=9), explain(x^2 + 1, 9)[:11], multiplicity(f=x^4, root=2, modulus=8))
    print(count_divisors(x^2, 4), inverse(a=x, f=x^2 + 3, modulus=8), power_mod(a=x, exponent=-3, f=x^2 + 3, modulus=8))
    print(padic_factors(f=(9*x - 2)*(x^2 - 7)/3, modulus=Zp(3, 4)), sorted(padic_invariants(x^4 - 17, 32).items()))
    print(padic_roots(f=(3*x - 2)*(x + 1)^2, modulus=9), padic_roots_by_class(f=x^2 - 1, roots=roots(x^2 - 1, 9)))
    print(integral_basis(f=x^2 - 5, p=2), sorted(zeta(f=x^2, p=3).items()), component_factors(x^2, 9))
