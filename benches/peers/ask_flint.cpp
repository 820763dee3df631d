// The process ends after one question, so nothing is cleared but what a call would leave behind.
#include "question.hpp"
#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fq_default.h>
#include <flint/fq_default_poly.h>
#include <flint/fq_default_poly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

static fmpz_t n, e;

static fmpz_poly_struct *over_z(const std::string *coefficients, long length) {
    static fmpz_poly_t f;
    static fmpz_t c;
    fmpz_poly_zero(f);
    for (long i = length; i--;) fmpz_set_str(c, coefficients[i].c_str(), 10), fmpz_poly_set_coeff_fmpz(f, i, c);
    return f;
}

template <class Poly, class Read> static std::array<std::vector<Poly>, 4> inputs(const Question &question, Read read) {
    std::array<std::vector<Poly>, 4> all;
    for (auto &input : question.inputs)
        for (int j = 0; j < 4; j++) all[j].emplace_back(), read(&all[j].back(), input[j]);
    return all;
}

static void over_word(const Question &question) {
    auto all = inputs<nmod_poly_struct>(question, [](auto *f, const Integers &c) {
        nmod_poly_init(f, fmpz_get_ui(n)), fmpz_poly_get_nmod_poly(f, over_z(c.data(), c.size()));
    });
    auto &f = all[0], &g = all[1], &h = all[2], &c = all[3];
    nmod_poly_t u, v, w;
    nmod_poly_factor_t found;
    for (auto *out : {u, v, w}) nmod_poly_init(out, fmpz_get_ui(n));
    question.time("factor", [&](size_t i) { nmod_poly_factor_init(found), nmod_poly_factor(found, &f[i]), nmod_poly_factor_clear(found); });
    question.time("roots", [&](size_t i) { nmod_poly_factor_init(found), nmod_poly_roots(found, &f[i], 0), nmod_poly_factor_clear(found); });
    question.time("irreducible", [&](size_t i) { nmod_poly_is_irreducible(&f[i]); });
    question.time("gcd", [&](size_t i) { nmod_poly_gcd(u, &f[i], &g[i]); });
    question.time("bezout", [&](size_t i) { nmod_poly_resultant(&f[i], &g[i]), nmod_poly_xgcd(u, v, w, &f[i], &g[i]); });
    question.time("inverse", [&](size_t i) { nmod_poly_invmod(u, &g[i], &f[i]); });
    question.time("discriminant", [&](size_t i) { nmod_poly_discriminant(&f[i]); });
    question.time("power", [&](size_t i) {
        nmod_poly_reverse(v, &f[i], f[i].length), nmod_poly_inv_series(w, v, f[i].length);
        nmod_poly_powmod_fmpz_binexp_preinv(u, &g[i], e, &f[i], w);
    });
    question.time("divide", [&](size_t i) { nmod_poly_divrem(u, v, &h[i], &f[i]); });
    question.time("evaluate", [&](size_t i) { nmod_poly_evaluate_nmod(&f[i], nmod_poly_get_coeff_ui(&c[i], 0)); });
}

static void over_integers(const Question &question, const fmpz_mod_ctx_t R) {
    auto all = inputs<fmpz_mod_poly_struct>(question, [&](auto *f, const Integers &c) {
        fmpz_mod_poly_init(f, R), fmpz_mod_poly_set_fmpz_poly(f, over_z(c.data(), c.size()), R);
    });
    auto &f = all[0], &g = all[1], &h = all[2], &c = all[3];
    fmpz_mod_poly_t u, v, w;
    fmpz_mod_poly_factor_t found;
    fmpz_t r = {0};
    for (auto *out : {u, v, w}) fmpz_mod_poly_init(out, R);
    question.time("factor", [&](size_t i) { fmpz_mod_poly_factor_init(found, R), fmpz_mod_poly_factor(found, &f[i], R), fmpz_mod_poly_factor_clear(found, R); });
    question.time("roots", [&](size_t i) { fmpz_mod_poly_factor_init(found, R), fmpz_mod_poly_roots(found, &f[i], 0, R), fmpz_mod_poly_factor_clear(found, R); });
    question.time("irreducible", [&](size_t i) { fmpz_mod_poly_is_irreducible(&f[i], R); });
    question.time("gcd", [&](size_t i) { fmpz_mod_poly_gcd(u, &f[i], &g[i], R); });
    question.time("bezout", [&](size_t i) { fmpz_mod_poly_resultant(r, &f[i], &g[i], R), fmpz_mod_poly_xgcd(u, v, w, &f[i], &g[i], R); });
    question.time("inverse", [&](size_t i) { fmpz_mod_poly_invmod(u, &g[i], &f[i], R); });
    question.time("discriminant", [&](size_t i) { fmpz_mod_poly_discriminant(r, &f[i], R); });
    question.time("power", [&](size_t i) {
        fmpz_mod_poly_reverse(v, &f[i], f[i].length, R), fmpz_mod_poly_inv_series(w, v, f[i].length, R);
        fmpz_mod_poly_powmod_fmpz_binexp_preinv(u, &g[i], e, &f[i], w, R);
    });
    question.time("divide", [&](size_t i) { fmpz_mod_poly_divrem(u, v, &h[i], &f[i], R); });
    question.time("evaluate", [&](size_t i) { fmpz_mod_poly_evaluate_fmpz(r, &f[i], c[i].coeffs, R); });
}

// FLINT chooses how to store the field. This type has no resultant.
static void over_extension(const Question &question, fmpz_mod_ctx_t R) {
    fmpz_mod_poly_t relation;
    fq_default_ctx_t K;
    fq_default_t r, point;
    fmpz_mod_poly_init(relation, R), fmpz_mod_poly_set_fmpz_poly(relation, over_z(question.relation.data(), question.d + 1), R);
    fq_default_ctx_init_modulus(K, relation, R, "z"), fq_default_init(r, K), fq_default_init(point, K);
    auto all = inputs<fq_default_poly_struct>(question, [&](auto *f, const Integers &c) {
        fq_default_poly_init(f, K);
        for (long i = c.size() / question.d; i--;)
            fq_default_set_fmpz_poly(r, over_z(&c[i * question.d], question.d), K), fq_default_poly_set_coeff(f, i, r, K);
    });
    auto &f = all[0], &g = all[1], &h = all[2], &c = all[3];
    fq_default_poly_t u, v, w;
    fq_default_poly_factor_t found;
    for (auto *out : {u, v, w}) fq_default_poly_init(out, K);
    question.time("factor", [&](size_t i) { fq_default_poly_factor_init(found, K), fq_default_poly_factor(found, r, &f[i], K), fq_default_poly_factor_clear(found, K); });
    question.time("roots", [&](size_t i) { fq_default_poly_factor_init(found, K), fq_default_poly_roots(found, &f[i], 0, K), fq_default_poly_factor_clear(found, K); });
    question.time("irreducible", [&](size_t i) { fq_default_poly_is_irreducible(&f[i], K); });
    question.time("gcd", [&](size_t i) { fq_default_poly_gcd(u, &f[i], &g[i], K); });
    question.time("inverse", [&](size_t i) { fq_default_poly_xgcd(u, v, w, &f[i], &g[i], K); });
    question.time("power", [&](size_t i) { fq_default_poly_powmod_fmpz_binexp(u, &g[i], e, &f[i], K); });
    question.time("divide", [&](size_t i) { fq_default_poly_divrem(u, v, &h[i], &f[i], K); });
    question.time("evaluate", [&](size_t i) { fq_default_poly_get_coeff(point, &c[i], 0, K), fq_default_poly_evaluate_fq_default(r, &f[i], point, K); });
}

int main() {
    Question question;
    fmpz_mod_ctx_t R;
    fmpz_set_str(n, question.n.c_str(), 10), fmpz_set_str(e, EXPONENT, 10), fmpz_mod_ctx_init(R, n);
    if (question.d == 1) fmpz_abs_fits_ui(n) ? over_word(question) : over_integers(question, R);
    else if (question.is_field) over_extension(question, R);
}
