# GAP's rings and polynomials, into the library.
#
# A "scope" is what one question and all that comes from its answer share:
#   modulus        the text of the ring, or its handle, or fail if the arguments must state it
#   basis          1, z, z^2, ... in GAP's finite field, if the ring is that field
#   indeterminate  the number of the polynomials' indeterminate
#   settings       the budget, the threads and the memory limit

FPK.Refuse := function(words...)
  ErrorNoReturn(Concatenation("factorpk: ", Concatenation(List(words, String))));
end;

FPK.IsText := given -> IsString(given) and (IsStringRep(given) or given <> []);
FPK.IsResidue := c -> IsFFE(c) or IsZmodnZObj(c);

# Those of a polynomial, a list or a constant, with the constant term first.
FPK.Coefficients := function(given)
  local found;
  if IsPolynomialFunction(given) then
    if not (IsUnivariateRationalFunction(given) and IsPolynomial(given)) then
      FPK.Refuse("expected a polynomial in one indeterminate");
    fi;
    found := CoefficientsOfUnivariatePolynomial(given);
    # The polynomial 0 has a ring too.
    if found = [] then found := [FamilyObj(given)!.zeroCoefficient]; fi;
  elif IsDenseList(given) then
    found := given;
  else
    found := [given];
  fi;
  if not (ForAll(found, IsRat) or ForAll(found, FPK.IsResidue)) then
    FPK.Refuse("expected text, or a polynomial, a list or a constant over the rationals, ZmodnZ or a finite field");
  fi;
  return found;
end;

FPK.SetField := function(scope, p, d)
  local relation;
  scope.modulus := String(p);
  if d > 1 then
    scope.basis := CanonicalBasis(GF(p, d));
    if BasisVectors(scope.basis) <> List([0 .. d - 1], i -> scope.basis[2]^i) then
      scope.basis := Basis(GF(p, d), List([0 .. d - 1], i -> Z(p, d)^i));
    fi;
    relation := List(Coefficients(scope.basis, -scope.basis[2]^d), Int);
    relation := List([1 .. d], i -> Concatenation(" + ", String(relation[i]), "*z^", String(i - 1)));
    scope.modulus := Concatenation(String(p), ", z^", String(d), Concatenation(relation));
  fi;
end;

# Without a modulus, the ring is that of an answer among the arguments, or else the least one that holds all coefficients.
FPK.Scope := function(modulus, polys, settings)
  local scope, answer, numbers, residues;
  scope := rec(modulus := fail, basis := fail, indeterminate := 1, settings := settings);
  answer := First(Concatenation([modulus], polys), IsFpkAnswer);
  if answer <> fail then
    scope.indeterminate := answer!.scope.indeterminate;
  fi;
  polys := Filtered(polys, f -> not (FPK.IsText(f) or IsFpkAnswer(f)));
  residues := Filtered(Concatenation(List(polys, FPK.Coefficients)), FPK.IsResidue);
  numbers := Set(Filtered(polys, f -> IsPolynomialFunction(f) and Degree(f) > 0), IndeterminateNumberOfUnivariateRationalFunction);
  if IsPolynomialRing(modulus) and IsUnivariatePolynomialRing(modulus) then
    AddSet(numbers, IndeterminateNumberOfUnivariateRationalFunction(IndeterminatesOfPolynomialRing(modulus)[1]));
    modulus := CoefficientsRing(modulus);
  fi;
  if Length(numbers) > 1 then
    FPK.Refuse("only one indeterminate is allowed");
  elif numbers <> [] then
    scope.indeterminate := numbers[1];
  fi;
  if IsInt(modulus) or FPK.IsText(modulus) then
    scope.modulus := CopyToStringRep(String(modulus));
  elif IsFpkAnswer(modulus) then
    scope.modulus := modulus!.handle;
    scope.basis := modulus!.scope.basis;
  elif IsFFECollection(modulus) and IsField(modulus) then
    FPK.SetField(scope, Characteristic(modulus), DegreeOverPrimeField(modulus));
  elif IsZmodnZObjNonprimeCollection(modulus) and IsRing(modulus) and Size(modulus) = Characteristic(FamilyObj(modulus)) then
    scope.modulus := String(Size(modulus));
  elif modulus <> fail then
    FPK.Refuse("the modulus must be an integer, text, ZmodnZ(n), a finite field, or a polynomial ring over one of those two");
  elif answer <> fail and FPK_KIND(answer!.handle) <> "local_poly" then
    scope.modulus := FPK_RING_OF(answer!.handle);
    scope.basis := answer!.scope.basis;
  elif residues <> [] and IsFFE(residues[1]) then
    FPK.SetField(scope, Characteristic(residues[1]), Lcm(List(Filtered(residues, IsFFE), DegreeFFE)));
  elif residues <> [] then
    scope.modulus := String(Characteristic(residues[1]));
  fi;
  return scope;
end;

FPK.Ring := function(scope)
  if IsString(scope.modulus) then
    scope.modulus := FPK_RING(scope.modulus);
  fi;
  return scope.modulus;
end;

# Rational coefficients go as text, since the question may be a p-adic one. A factor modulo p may have a lower characteristic.
FPK.Poly := function(scope, given, isResidue)
  local all, ring, n, rank, coordinates;
  if IsFpkAnswer(given) then
    return given!.handle;
  elif FPK.IsText(given) then
    return FPK_STRING(CopyToStringRep(given));
  fi;
  all := FPK.Coefficients(given);
  if ForAll(all, IsRat) then
    return FPK_STRING(Concatenation("[", JoinStringsWithSeparator(List(Concatenation(all, [0]), String), ", "), "]"));
  fi;
  ring := FPK.Ring(scope);
  n := FPK_CHARACTERISTIC(ring);
  rank := FPK_LENGTH(ring);
  coordinates := function(c)
    if Characteristic(c) <> n and not (isResidue and n mod Characteristic(c) = 0 and ForAll(PrimeDivisors(n), p -> Characteristic(c) mod p = 0)) then
      FPK.Refuse("the coefficient ", c, " has the characteristic ", Characteristic(c), ", and the ring has ", n);
    elif not IsFFE(c) or DegreeFFE(c) = 1 then
      return Concatenation([Int(c)], ListWithIdenticalEntries(rank - 1, 0));
    elif scope.basis = fail or rank mod DegreeFFE(c) <> 0 then
      FPK.Refuse("the coefficient ", c, " needs a finite field of GAP that holds it as the modulus");
    fi;
    return List(Coefficients(scope.basis, c), Int);
  end;
  return FPK_POLY(ring, PlainListCopy(Concatenation(List(all, coordinates))));
end;

# The handles of one argument. A list has one for each entry, or fail if it is empty.
FPK.Handles := function(scope, name, kind, given)
  if kind in ["Polys", "Integers"] then
    if FPK.IsText(given) or not IsDenseList(given) then
      FPK.Refuse(name, " must be a list");
    elif given = [] then
      return [fail];
    fi;
    return List(given, entry -> FPK.Handles(scope, name, kind{[1 .. Length(kind) - 1]}, entry)[1]);
  elif kind = "Flag" and given <> true and given <> false then
    FPK.Refuse(name, " must be true or false");
  elif kind in ["Number", "Integer"] and not IsInt(given) then
    FPK.Refuse(name, " must be an integer");
  elif kind in ["Flag", "Number", "Integer"] then
    return [FPK_STRING(String(given))];
  elif kind in ["Local", "Exact"] and not (FPK.IsText(given) or IsFpkAnswer(given) or ForAll(FPK.Coefficients(given), IsRat)) then
    FPK.Refuse(name, " must have rational coefficients, or be text");
  fi;
  return [FPK.Poly(scope, given, kind = "Residue")];
end;

FPK.Setting := function(name, default)
  local given;
  given := ValueOption(name);
  if given = fail then
    return default;
  elif not IsInt(given) or given < 0 then
    FPK.Refuse(name, " must be an integer of 0 or more");
  fi;
  return Minimum(given, 2^59);
end;

# The first `positional` of the parameters are arguments, of which the last may be left out or be fail. The rest are options.
FPK.Ask := function(question, positional, parameters, arguments)
  local given, polys, scope, names, values, i, own;
  if Length(arguments) > positional then
    FPK.Refuse(question, " takes at most ", positional, " arguments");
  fi;
  given := Concatenation(arguments, ListWithIdenticalEntries(positional - Length(arguments), fail),
    List(parameters{[positional + 1 .. Length(parameters)]}, own -> ValueOption(own[1])));
  polys := [];
  for i in Filtered([1 .. Length(given)], i -> given[i] <> fail) do
    if parameters[i][2] = "Polys" and IsDenseList(given[i]) and not FPK.IsText(given[i]) then
      Append(polys, given[i]);
    elif not parameters[i][2] in ["Polys", "Modulus", "Flag", "Number", "Integer", "Integers"] then
      Add(polys, given[i]);
    fi;
  od;
  scope := FPK.Scope(given[positional], polys,
    [FPK.Setting("budget", 10^7), FPK.Setting("threads", 1), FPK.Setting("memory_limit", 0)]);
  CallFuncList(FPK_SETTINGS, scope.settings);
  names := [];
  values := [];
  for i in Filtered([1 .. Length(given)], i -> given[i] <> fail and i <> positional) do
    own := FPK.Handles(scope, parameters[i][1], parameters[i][2], given[i]);
    Append(values, own);
    Append(names, List(own, handle -> parameters[i][1]));
  od;
  if scope.modulus <> fail then
    Add(names, "modulus");
    if IsString(scope.modulus) then Add(values, FPK_STRING(scope.modulus)); else Add(values, scope.modulus); fi;
  fi;
  return FPK.Value(scope, FPK_ASK(question, names, values));
end;

FPK.Question := function(name, question, positional, parameters, help)
  FPK.help.(name) := help;
  BindGlobal(name, function(arguments...) return FPK.Ask(question, positional, parameters, arguments); end);
end;

# Prints how to call one of the functions.
BindGlobal("FpkHelp", function(func)
  if not (IsFunction(func) and IsBound(FPK.help.(NameFunction(func)))) then
    FPK.Refuse("expected one of ", JoinStringsWithSeparator(Set(RecNames(FPK.help)), ", "));
  fi;
  Print(FPK.help.(NameFunction(func)));
end);
