#include "question.hpp"
#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZX.h>
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

using namespace NTL;

static ZZX over_z(const std::string *coefficients, long length) {
    ZZX f;
    for (long i = length; i--;) SetCoeff(f, i, conv<ZZ>(coefficients[i].c_str()));
    return f;
}

// NTL has no resultant, value or roots over F_2 on packed bits.
template <class Poly, class Read> static void ask(const Question &question, Read read) {
    std::vector<Poly> f, g, h, c;
    for (auto &input : question.inputs)
        f.push_back(read(input[0])), g.push_back(read(input[1])), h.push_back(read(input[2])), c.push_back(read(input[3]));
    Poly u, v, w;
    Vec<Pair<Poly, long>> factors;
    ZZ q = power(conv<ZZ>(question.n.c_str()), question.d), e = conv<ZZ>(EXPONENT);
    using Modulus = typename Poly::modulus_type;
    question.time("factor", [&](size_t i) { CanZass(factors, f[i]); });
    question.time("irreducible", [&](size_t i) { IterIrredTest(f[i]); });
    question.time("gcd", [&](size_t i) { GCD(u, f[i], g[i]); });
    question.time("inverse", [&](size_t i) { InvMod(u, g[i], f[i]); });
    question.time("power", [&](size_t i) { PowerMod(u, g[i], e, Modulus(f[i])); });
    question.time("divide", [&](size_t i) { DivRem(u, v, h[i], f[i]); });
    if constexpr (std::is_same_v<Poly, GF2X>) {
        question.time("bezout", [&](size_t i) { XGCD(u, v, w, f[i], g[i]); });
        question.time("discriminant", [&](size_t i) { GCD(u, f[i], diff(f[i])); });
    } else {
        question.time("roots", [&](size_t i) { FindRoots(GCD(f[i], PowerXMod(q, Modulus(f[i])) - Poly(INIT_MONO, 1))); });
        question.time("bezout", [&](size_t i) { resultant(f[i], g[i]), XGCD(u, v, w, f[i], g[i]); });
        question.time("discriminant", [&](size_t i) { resultant(f[i], diff(f[i])); });
        question.time("evaluate", [&](size_t i) { SetCoeff(u, 0, eval(f[i], ConstTerm(c[i]))); });
    }
}

template <class Base, class Extended> static void over(const Question &question) {
    auto over_base = [](const Integers &f) { return conv<Base>(over_z(f.data(), f.size())); };
    if (question.d == 1) return ask<Base>(question, over_base);
    using Element = typename Extended::coeff_type;
    Element::init(over_base(question.relation));
    ask<Extended>(question, [&](const Integers &integers) {
        Extended f;
        for (long i = integers.size() / question.d; i--;)
            SetCoeff(f, i, conv<Element>(conv<Base>(over_z(&integers[i * question.d], question.d))));
        return f;
    });
}

int main() {
    Question question;
    ZZ n = conv<ZZ>(question.n.c_str());
    if (n == 2) over<GF2X, GF2EX>(question);
    else if (n < NTL_SP_BOUND) zz_p::init(conv<long>(n)), over<zz_pX, zz_pEX>(question);
    else ZZ_p::init(n), over<ZZ_pX, ZZ_pEX>(question);
}
