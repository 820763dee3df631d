// The typed functions of the C ABI. The argument is the name of the ring.
#include "question.hpp"
#include <cstdlib>
#include <factorpk.h>

static fpk_context *ctx = fpk_context_new();

static void check(fpk_status status) {
    if (status != FPK_OK) std::cerr << fpk_context_error(ctx) << '\n', std::exit(1);
}

template <class Out, class Function, class... Arguments> static void ask(Function function, Arguments... arguments) {
    Out *out = nullptr;
    check(function(ctx, arguments..., &out)), fpk_free(out);
}

int main(int, char **arguments) {
    Question question;
    fpk_ring *ring = nullptr;
    fpk_int *e = nullptr;
    check(fpk_ring_parse_unfactored(ctx, arguments[1], &ring)), check(fpk_int_parse(ctx, EXPONENT, &e));
    std::array<std::vector<fpk_poly *>, 4> all;
    for (auto &input : question.inputs) {
        for (size_t j = 0, d = question.d; j < 4; j++) {
            std::string text = "0*x";
            for (size_t i = 0; i < input[j].size(); i++)
                text += "+" + input[j][i] + (i % d ? "*z^" + std::to_string(i % d) : "") + "*x^" + std::to_string(i / d);
            all[j].emplace_back(), check(fpk_poly_parse(ctx, ring, text.c_str(), &all[j].back()));
        }
    }
    auto &f = all[0], &g = all[1], &h = all[2], &c = all[3];
    bool verdict = false;
    fpk_poly *quotient = nullptr;
    question.time("factor", [&](size_t i) { ask<fpk_factorization>(fpk_factor, f[i]); });
    question.time("irreducible", [&](size_t i) { check(fpk_is_irreducible(ctx, f[i], &verdict)); });
    question.time("roots", [&](size_t i) { ask<fpk_roots>(fpk_roots_new, f[i]); });
    question.time("gcd", [&](size_t i) { ask<fpk_gcd>(fpk_gcd_new, f[i], g[i]); });
    question.time("bezout", [&](size_t i) { ask<fpk_bezout>(fpk_bezout_new, f[i], g[i]); });
    question.time("inverse", [&](size_t i) { ask<fpk_poly>(fpk_inverse, g[i], f[i]); });
    question.time("discriminant", [&](size_t i) { ask<fpk_poly>(fpk_discriminant, f[i]); });
    question.time("power", [&](size_t i) { ask<fpk_poly>(fpk_poly_pow_mod, g[i], e, f[i]); });
    question.time("divide", [&](size_t i) { ask<fpk_poly>(fpk_poly_div_rem, h[i], f[i], &quotient), fpk_free(quotient); });
    question.time("evaluate", [&](size_t i) { ask<fpk_poly>(fpk_poly_evaluate, f[i], c[i]); });
}
