# Answers, as GAP's own values where it has them.

FPK.answerType := NewType(NewFamily("FpkAnswerFamily"), IsFpkAnswer);
FPK.setType := NewType(FamilyType(FPK.answerType), IsFpkSet);

FPK.Runs := function(flat, size)
  flat := Concatenation(flat, ListWithIdenticalEntries(-Length(flat) mod size, 0));
  return List([0, size .. Length(flat) - size], i -> flat{i + [1 .. size]});
end;

FPK.Value := function(scope, handle)
  local kind, ring, one, coefficients;
  if not IsIdenticalObj(TypeObj(handle), FPK_HANDLE_TYPE) then
    return handle;
  fi;
  kind := FPK_KIND(handle);
  if kind = "list" or kind in FPK.tuples then
    return List([0 .. FPK_LENGTH(handle) - 1], i -> FPK.Value(scope, FPK_ITEM(handle, i)));
  elif kind in ["rational", "rational_poly"] then
    one := 1;
    coefficients := FPK_RATIONALS(handle);
  elif kind in ["element", "poly"] then
    ring := FPK_RING_OF(handle);
    if FPK_LENGTH(ring) = 1 then
      one := One(ZmodnZ(FPK_CHARACTERISTIC(ring)));
      coefficients := List(FPK_INTEGERS(ring, handle), c -> c * one);
    elif scope.basis <> fail then
      one := scope.basis[1];
      coefficients := List(FPK.Runs(FPK_INTEGERS(ring, handle), FPK_LENGTH(ring)), c -> c * BasisVectors(scope.basis));
    fi;
  elif kind in FPK.sets then
    return Objectify(FPK.setType, rec(scope := scope, handle := handle));
  fi;
  if not IsBound(one) then
    return Objectify(FPK.answerType, rec(scope := scope, handle := handle));
  elif kind in ["rational", "element"] then
    return Sum(coefficients, 0 * one);
  fi;
  return UnivariatePolynomialByCoefficients(FamilyObj(one), coefficients, scope.indeterminate);
end;

# A call on an answer, under the limits of its question.
FPK.Call := function(func, answer, argument)
  CallFuncList(FPK_SETTINGS, answer!.scope.settings);
  return FPK.Value(answer!.scope, func(answer!.handle, argument));
end;

InstallMethod(String, [IsFpkAnswer], answer -> FPK_TEXT(answer!.handle));
InstallMethod(PrintObj, [IsFpkAnswer], function(answer) Print(String(answer)); end);
InstallMethod(\., [IsFpkAnswer, IsPosInt], {answer, name} -> FPK.Call(FPK_FIELD, answer, NameRNam(name)));
InstallMethod(IsBound\., [IsFpkAnswer, IsPosInt], {answer, name} -> NameRNam(name) in RecNames(answer));
InstallOtherMethod(RecNames, [IsFpkAnswer], function(answer)
  if IsBound(FPK.fields.(FPK_KIND(answer!.handle))) then
    return FPK.fields.(FPK_KIND(answer!.handle));
  fi;
  return [];
end);

# The coefficients of a polynomial over a ring that GAP lacks, each as its coordinates at 1, z, z^2, ...
BindGlobal("FpkCoordinates", function(f)
  local ring;
  if not IsFpkAnswer(f) then
    FPK.Refuse("expected a polynomial of factorpk's own");
  elif FPK_KIND(f!.handle) = "local_poly" then
    return FPK.Runs(FPK_RATIONALS(f!.handle), FPK_LENGTH(f!.handle));
  fi;
  ring := FPK_RING_OF(f!.handle);
  return FPK.Runs(FPK_INTEGERS(ring, f!.handle), FPK_LENGTH(ring));
end);

# Polynomials and ideals have one form. For any other answer, equal texts would prove nothing.
InstallMethod(\=, IsIdenticalObj, [IsFpkAnswer, IsFpkAnswer], function(a, b)
  local kinds;
  kinds := Set([a, b], own -> FPK_KIND(own!.handle));
  if kinds = ["ideal"] then
    return a.poly = b.poly and a.generators = b.generators;
  elif IsSubset(["element", "poly"], kinds) then
    return FPK_TEXT(FPK_RING_OF(a!.handle)) = FPK_TEXT(FPK_RING_OF(b!.handle)) and FpkCoordinates(a) = FpkCoordinates(b);
  elif not IsIdenticalObj(a, b) then
    FPK.Refuse("only polynomials and ideals can be compared; compare the fields of these");
  fi;
  return true;
end);

# For a set, an ideal or a gcd.
InstallMethod(\in, [IsObject, IsFpkAnswer], function(member, answer)
  local scope, handle;
  scope := ShallowCopy(answer!.scope);
  if FPK_KIND(answer!.handle) <> "gcd" then
    scope.modulus := FPK_RING_OF(answer!.handle);
  elif scope.modulus = fail then
    FPK.Refuse("give the modulus to FpkGcd, to test for members");
  fi;
  handle := FPK.Poly(scope, member, false);
  if FPK_KIND(handle) = "string" and not IsFpkSet(answer) then
    handle := FPK_PARSE(FPK.Ring(scope), FPK_TEXT(handle));
  fi;
  return FPK.Call(FPK_CONTAINS, answer, handle);
end);

# A list of all the members, or of up to so many. Polynomials and roots ascend in it, in factorpk's order.
BindGlobal("FpkMembers", function(set, limit...)
  if not IsFpkSet(set) or Length(limit) > 1 or not ForAll(limit, n -> IsInt(n) and n >= 0) then
    FPK.Refuse("expected a set, and perhaps a limit of 0 or more");
  fi;
  return FPK.Call(FPK_LIST, set, Minimum(Concatenation(limit, [2^59])));
end);

InstallOtherMethod(Size, [IsFpkSet], set -> set.count);
InstallOtherMethod(IsEmpty, [IsFpkSet], set -> set.count = 0);
InstallOtherMethod(AsList, [IsFpkSet], FpkMembers);
InstallOtherMethod(ListOp, [IsFpkSet], FpkMembers);
InstallOtherMethod(ListOp, [IsFpkSet, IsFunction], {set, func} -> List(FpkMembers(set), func));
InstallOtherMethod(\[\], [IsFpkSet, IsPosInt], {set, n} -> FPK.Call(FPK_NTH, set, n - 1));
InstallOtherMethod(Random, [IsFpkSet], set -> Random(GlobalMersenneTwister, set));
InstallOtherMethod(Random, [IsRandomSource, IsFpkSet], function(source, set)
  if IsEmpty(set) then
    FPK.Refuse("an empty set has no member to sample");
  fi;
  return set[Random(source, 1, set.count)];
end);

InstallOtherMethod(Iterator, [IsFpkSet], set -> IteratorByFunctions(rec(
  done := 0,
  IsDoneIterator := own -> own!.done = set.count,
  NextIterator := function(own) own!.done := own!.done + 1; return set[own!.done]; end,
  ShallowCopy := own -> rec(done := own!.done))));
