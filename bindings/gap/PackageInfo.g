SetPackageInfo(rec(
  PackageName := "factorpk",
  Subtitle := "Factor polynomials, and count their divisors and roots, modulo prime powers",
  Version := "0.1.0",
  Date := "25/12/2026",
  License := "MIT OR Apache-2.0",
  Status := "other",
  AbstractHTML := "Factors, divisors, roots and ideals of polynomials over ZmodnZ, finite fields and other finite rings.",
  # GAP wants a URL in each of these. The package has none yet, so they have the scheme alone.
  PackageWWWHome := "https://",
  README_URL := "https://",
  PackageInfoURL := "https://",
  ArchiveURL := "https://",
  ArchiveFormats := ".tar.gz",
  PackageDoc := [],
  Dependencies := rec(GAP := ">= 4.12", NeededOtherPackages := [], SuggestedOtherPackages := []),
  AvailabilityTest := function()
    if Filename(DirectoriesPackagePrograms("factorpk"), "factorpk.so") = fail then
      LogPackageLoadingMessage(PACKAGE_WARNING, "the kernel module is not built; run make in the package's folder");
      return false;
    fi;
    return true;
  end,
  TestFile := "tst/testall.g",
  Keywords := ["polynomial", "factorization", "cyclic code", "p-adic"]));
