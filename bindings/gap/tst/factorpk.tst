# Over fields, against GAP's own factors and roots. The last two have no tables of logarithms.
gap> product := found -> found.unit * Product(found.factors, pair -> pair[1]^pair[2]);;
gap> for F in [GF(2), GF(7), GF(4), GF(81), AsField(GF(4), GF(16)), GF(65537), GF(3, 11)] do
>   t := Indeterminate(F, 3);
>   for round in [1 .. 4] do
>     f := UnivariatePolynomial(F, Concatenation(List([1 .. 3 + round], i -> Random(F)), [One(F)]), 3);
>     found := FpkFactor(f * t^2, F);
>     if product(found) <> f * t^2 or Sum(found.factors, pair -> pair[2]) <> 2 + Length(Factors(PolynomialRing(F, [3]), f))
>       or Set(AsList(FpkRoots(f, F))) <> Set(RootsOfUPol(F, f)) then Print("wrong for ", f, "\n"); fi;
>   od;
> od;

# Over ZmodnZ, against a search.
gap> set := fail;;
gap> for n in [8, 9, 12] do
>   x := Indeterminate(ZmodnZ(n), 1);
>   for f in [x^2 - 1, x^2, 2*x^3 + x + 3, 0*x] do
>     set := FpkRoots(f);
>     expected := Filtered(AsList(ZmodnZ(n)), r -> IsZero(Value(f, r)));
>     all := [];
>     for r in set do Add(all, r); od;
>     if Set(all) <> expected or Size(set) <> Length(expected) or Filtered(AsList(ZmodnZ(n)), r -> r in set) <> expected then
>       Print("wrong for ", f, "\n");
>     fi;
>   od;
> od;

# The ring is the least that holds the coefficients, unless one is given.
gap> x := Indeterminate(GF(2), 1);;
gap> List([FpkRoots(x^3 - 1), FpkRoots(x^3 - 1, GF(4)), FpkRoots((x^3 - 1) * Z(4)), FpkRoots(x^15 - 1, PolynomialRing(GF(16), [1]))], Size);
[ 1, 3, 3, 15 ]
gap> y := Indeterminate(ZmodnZ(9), 2);;
gap> AsList(FpkLifts(y^2 + 3*y, Indeterminate(GF(3), 2))) = [y, y + 3, y + 6];
true
gap> FpkInverse(1 + 3*y) = 1 + 6*y and FpkInverse(y, y^2 + 1) = -y and FpkDivide(y^2, y + 1) = [y - 1, y^0];
true
gap> y^2 - 1 in FpkGcd(y^2 + y, y^3 + 1) and [3, 3] in FpkIdeal(y^2 - 1, [y + 1]) and not 1 in FpkIdeal(y^2 - 1, []);
true
gap> FpkIdeal(y^2 - 1, [y + 1]).annihilator = FpkIdeal(y^2 - 1, [y - 1]);
true
gap> FpkIdeals("x^8 - 1", 4 : self_dual).count;
11

# Large numbers, and sets that cannot be listed.
gap> p := 2^127 - 1;;
gap> List(AsList(FpkRoots([-4, 0, 1], p^3)), Int) = [2, p^3 - 2];
true
gap> set := FpkRoots("x^2", 10^60);;
gap> [Size(set) = 10^30, set[10^25]^2 = 0 * set[1], Random(set) in set, 10^29 in set, Length(FpkMembers(set, 3))];
[ true, true, true, false, 3 ]

# Over Q_p, and over rings that GAP lacks.
gap> q := Indeterminate(Rationals, 1);;
gap> FpkPadicRoots(3*q - 2, 9).roots;
[ [ 2/3, 1 ] ]
gap> FpkZeta(q^2 - 1, 2).denominator = 1 - q;
true
gap> g := FpkFactor("x^3 - 1", "GR(8, 2)").factors[2][1];
x + z + 1
gap> FpkCoordinates(g);
[ [ 1, 1 ], [ 1, 0 ] ]
gap> FpkHasDivisor(q^3 - 1, g);
true

# Bad input is an error of GAP's, and a doubtful reading is told.
gap> FpkFactor("x^^2", 9);
Error, factorpk: parse error: in the polynomial: expected a number, a variable or an opening bracket (column 3, at "^2")
gap> FpkFactor(y, 27);
Error, factorpk: the coefficient ZmodnZObj(0,9) has the characteristic 9, and the ring has 27
gap> FpkFactor(x + Z(8), GF(4));
Error, factorpk: the coefficient Z(2^3) needs a finite field of GAP that holds it as the modulus
gap> FpkFactor([1.5, 1], 9);
Error, factorpk: expected text, or a polynomial, a list or a constant over the rationals, ZmodnZ or a finite field
gap> FpkFactor(1 / q, 9);
Error, factorpk: expected a polynomial in one indeterminate
gap> FpkGcd(x, Indeterminate(GF(2), 2));
Error, factorpk: only one indeterminate is allowed
gap> FpkFactor(q, Integers);
Error, factorpk: the modulus must be an integer, text, ZmodnZ(n), a finite field, or a polynomial ring over one of those two
gap> FpkFactor("x\000 + 1", 9);
Error, factorpk: expected a string without the character NUL
gap> FpkPadicFactors(y, 9);
Error, factorpk: poly must have rational coefficients, or be text
gap> set[10^30 + 1];
Error, factorpk: request error: the index is out of range: it must be below the count
gap> Random(FpkRoots(q^2 + 1, 7));
Error, factorpk: an empty set has no member to sample
gap> CALL_WITH_CATCH(FPK_TEXT, [1])[1];
Error, factorpk: expected a handle, and not integer
false
gap> FpkFactor("x + 5", "GF(4)");
#I  factorpk: integers are read modulo the characteristic, and not as codes of elements; write those as polynomials in "z"
x + 1

# Answers outlive a collection, and the others are freed by it.
gap> kept := List([1 .. 3000], i -> FpkRoots([-i, 1], 10007));;
gap> GASMAN("collect");
gap> List(kept, set -> Int(set[1])) = [1 .. 3000];
true
