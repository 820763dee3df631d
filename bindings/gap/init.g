# The kernel module gives this type to its handles, and calls FPK_WARN once a call that warned has returned.
BindGlobal("FPK_HANDLE_TYPE", NewType(NewFamily("FpkHandleFamily"), IsInternalRep));
DeclareInfoClass("InfoFactorpk");
SetInfoLevel(InfoFactorpk, 1);
BindGlobal("FPK_WARN", function(warning) Info(InfoFactorpk, 1, "factorpk: ", warning); end);
LoadDynamicModule(Filename(DirectoriesPackagePrograms("factorpk"), "factorpk.so"));

# What GAP has no type of its own for: a record, a ring, or a polynomial over such a ring. Then the sets among those.
DeclareCategory("IsFpkAnswer", IsComponentObjectRep);
DeclareCategory("IsFpkSet", IsFpkAnswer);

# All that is not for users.
BindGlobal("FPK", rec(help := rec()));
