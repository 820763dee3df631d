\\ Judges for test_local.py. They use PARI alone, and each returns 1 or a string that names the fault.
[x, z];
DIGITS = 60;

monic(g) = my(h = lift(g)); h / pollead(h);
local_factors(f, p) = my(F = factorpadic(f, p, 3*DIGITS)); concat([vector(F[i, 2], j, monic(F[i, 1])) | i <- [1..#F~]]);
root_valuation(g, p) = if(polcoef(g, 0), valuation(polcoef(g, 0), p) / poldegree(g), oo);
field_of(g, p) = {
  my(h = poltomonic(g), P = idealprimedec(nfinit([h, [p]], 4), p)[1]);
  [P.e, P.f];
}

\\ A part is [poly, precision, irreducible, e, f, slope], with -1 or "" where it claims nothing.
fits(parts, factors, p) = {
  if(!#parts, return(!#factors));
  my([g, digits, irreducible, e, f, slope] = parts[1]);
  forsubset(#factors, S,
    my(chosen = vecextract(factors, S), rest = vecextract(factors, setminus([1..#factors], Vec(S))));
    if(vecsum(apply(poldegree, chosen)) != poldegree(g) || (irreducible && #S > 1), next);
    if(valuation(pollead(g) * vecprod(chosen) - g, p) < digits, next);
    if(slope != "" && #select(h -> root_valuation(h, p) != eval(slope), chosen), next);
    if(e > 0 && #select(h -> poldegree(h) > 1 && field_of(h, p) != [e, f], chosen), next);
    if(fits(parts[^1], rest, p), return(1)));
  0;
}

\\ A root is [value, precision], and a disc is [centre, precision, most].
roots_fit(roots, discs, found, p) = {
  foreach(discs, d, if(#select(r -> valuation(r - d[1], p) >= d[2], found) > d[3], return(0)));
  foreach(vecsort(roots, 2, 4), r,
    my(near = vecsort([-min(DIGITS, valuation(s - r[1], p)) | s <- found], , 1));
    if(!#near || valuation(found[near[1]] - r[1], p) < r[2], return(0));
    found = found[^near[1]]);
  !#select(r -> !#select(d -> valuation(r - d[1], p) >= d[2], discs), found);
}

every_lift(f, known, p, parts, roots, discs, integral_only) = {
  for(round = 1, 6,
    my(g = f + Polrev([if(n == oo, 0, p^n * random(p^(1 + round \ 2)) * p^random(round)) | n <- known]));
    my(factors = if(poldegree(g), local_factors(g, p), []));
    if(integral_only, factors = select(h -> root_valuation(h, p) >= 0, factors));
    if(!fits(parts, factors, p), return(Str("a claim on the factors is false for ", g)));
    if(!roots_fit(roots, discs, [-polcoef(h, 0) | h <- factors, poldegree(h) == 1], p), return(Str("the roots are not those of ", g))));
  1;
}

\\ The valuation of a polynomial over Q_p[z]/T, where p has 1.
content_valuation(f, T, p) = vecmin(concat([oo], [valuation(norm(Mod(1, T) * c), p) / poldegree(T) | c <- Vec(f + 0*x), Mod(1, T) * c]));

\\ The pairs [e, f] of a squarefree f over Q_p[z]/T, from how p splits in the field of its norm.
relative_fields(f, T, p) = {
  my(A, base = field_of(subst(T, z, x), p), found = []);
  for(shift = 0, oo, A = polresultant(T, subst(f, x, x - shift * z), z); if(issquarefree(A), break));
  foreach(factor(A)[, 1], B,
    my(C = poltomonic(B));
    foreach(idealprimedec(nfinit([C, [p]]), p), Q, found = concat(found, [[Q.e / base[1], Q.f / base[2]]])));
  vecsort(found);
}

over_extension(f, T, p, digits, unit, factors, fields) = {
  if(content_valuation(f / Mod(unit, T) - vecprod(factors), T, p) < digits, return("the product is not f"));
  if(vecsort(fields) != relative_fields(f, T, p), return("e and f differ"));
  1;
}

prime_ideals(f, p, generators, fields) = {
  my(K = nfinit([f, [p]]), primes = idealprimedec(K, p));
  if(#primes != #generators, return("the number of primes differs"));
  my(places = vector(#primes, i,
    my(values = [nfeltval(K, generators[i], P) | P <- primes], j = vecsort(values, , 5)[1]);
    if(vecmin(values) < 0 || vecsum(values) != 1 || [primes[j].e, primes[j].f] != fields[i], return("a generator is wrong"));
    j));
  #Set(places) == #primes;
}

\\ P is the distinguished polynomial mod p^digits of every lift, and unless all digits were wanted, of not all to one more.
preparation(f, known, p, P, digits, is_capped) = {
  my(best = oo, lifts = concat([f], [f + p^known[i] * x^(i - 1) | i <- [1..#known], known[i] < oo]));
  for(round = 1, 4, lifts = concat(lifts, f + Polrev([if(n == oo, 0, p^n * random(p^3)) | n <- known])));
  foreach(lifts, g, best = min(best, valuation(vecprod([h | h <- local_factors(g, p), root_valuation(h, p) > 0]) - P, p)));
  if(best < digits, "a digit is false", if(best > digits && !is_capped, "a digit is lost", 1));
}
