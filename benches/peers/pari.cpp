#include "problem.hpp"
#include <pari/pari.h>

int main() {
    pari_init(8000000, 500000);
    paristack_setsize(64000000, 4000000000);
    DEBUGMEM = 0;
    return run([](const Problem &problem, Times &times) {
        pari_sp top = avma;
        GEN p = strtoi(problem.p.c_str()), list = cgetg(problem.coefficients.size() + 1, t_VEC), found;
        for (size_t i = 0; i < problem.coefficients.size(); i++) gel(list, i + 1) = strtoi(problem.coefficients[i].c_str());
        GEN f = RgV_to_RgX(list, 0), residue = FpX_red(f, p), modulus = powiu(p, problem.k);
        if (problem.op == "factor") {
            times.modulo_p += timed([&] { found = gel(FpX_factor(residue, p), 1); });
            times.lifting += timed([&] { ZpX_liftfact(f, found, modulus, p, problem.k); });
        } else {
            times.modulo_p += timed([&] { found = FpX_roots(residue, p); });
            times.lifting += timed([&] {
                for (long i = 1; i < lg(found); i++) ZpX_liftroot(f, gel(found, i), p, problem.k);
            });
        }
        set_avma(top);
    });
}
