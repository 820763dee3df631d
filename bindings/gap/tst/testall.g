LoadPackage("factorpk");
TestDirectory(DirectoriesPackageLibrary("factorpk", "tst"), rec(exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
