#include "problem.hpp"
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

using namespace NTL;

template <class Poly> static Vec<Poly> solve(const Problem &problem, const ZZX &over_z, Times &times) {
    Poly f = conv<Poly>(over_z), x;
    Vec<Poly> factors;
    MakeMonic(f), SetX(x);
    times.modulo_p += timed([&] {
        if (problem.op == "factor") return SFCanZass(factors, f);
        typename Poly::modulus_type modulus(f);
        FindRoots(GCD(f, PowerXMod(conv<ZZ>(problem.p.c_str()), modulus) - x));
    });
    return factors;
}

int main() {
    return run([](const Problem &problem, Times &times) {
        ZZ p = conv<ZZ>(problem.p.c_str());
        ZZX f;
        for (size_t i = problem.coefficients.size(); i--;) SetCoeff(f, i, conv<ZZ>(problem.coefficients[i].c_str()));
        times.can_lift = problem.op == "factor" && p < NTL_SP_BOUND;
        if (p >= NTL_SP_BOUND) {
            ZZ_p::init(p);
            solve<ZZ_pX>(problem, f, times);
            return;
        }
        if (zz_pInfo == nullptr || p != zz_p::modulus()) zz_p::init(conv<long>(p));
        vec_zz_pX factors;
        if (p == 2 && problem.op == "factor") {
            GF2X packed = conv<GF2X>(f);
            vec_GF2X found;
            times.modulo_p += timed([&] { SFCanZass(found, packed); });
            for (const GF2X &g : found) factors.append(conv<zz_pX>(conv<ZZX>(g)));
        } else {
            factors = solve<zz_pX>(problem, f, times);
        }
        vec_ZZX lifted;
        if (factors.length() > 1) times.lifting += timed([&] { MultiLift(lifted, factors, f, problem.k); });
    });
}
