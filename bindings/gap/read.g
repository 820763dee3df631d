ReadPackage("factorpk", "lib/arguments.g");
ReadPackage("factorpk", "lib/answers.g");
ReadPackage("factorpk", "lib/questions.g");
