// x^2 + p*x modulo p^4, for p = 2^127 - 1.
#include <factorpk.hpp>
#include <iostream>

int main() {
    factorpk::Ring ring("(2^127 - 1)^4");
    factorpk::Poly f(ring, "x^2 + (2^127 - 1)*x");
    std::cout << factor(f) << '\n' << lifts(f, factorpk::Poly(ring, "x")).count() << " lifts of x\n";
}
