# Each monic divisor of x^16 - 1 over Z/4 generates a free cyclic code of length 16.
# Modulo 2 the polynomial is (x + 1)^16, so Hensel's lemma says nothing here.
from factorpk.sage import divisors, factor

R = PolynomialRing(Zmod(4), "x")
x = R.gen()
print(factor(x^16 - 1))

generators = divisors(x^16 - 1)
print(generators.count, "free cyclic codes")
print("by degree:", generators.by_degree)
print("of rank 14:", [g for g in generators if g.degree() == 2])
