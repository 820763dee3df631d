/* Every question, with answers that can be checked by hand. */
#include "check.h"

static fpk_context *ctx;
static fpk_poly *h;
static fpk_int *n;
static size_t size;
static bool flag;

static void integers_cross_as_words(void) {
    const uint64_t p[] = {UINT64_MAX, INT64_MAX}, words[] = {0, 0, UINT64_MAX, INT64_MAX, 1, 0};
    const size_t exponent = 2;
    const bool negative[] = {false, true, false};
    uint64_t out[9];
    int64_t small[3];
    fpk_ring *ring;
    fpk_poly *f, *x;
    fpk_lifts *lifts;
    OK(fpk_int_from_words(ctx, p, 2, &n));
    OK(fpk_ring_from_factors(ctx, (const fpk_int *const *)&n, &exponent, 1, &ring));
    CHECK(reads(n, "170141183460469231731687303715884105727") && reads(ring, "170141183460469231731687303715884105727^2"));
    OK(fpk_poly_from_words(ctx, ring, words, 6, 2, negative, &f));
    OK(fpk_poly_from_int64(ctx, ring, (const int64_t[]){0, 1}, 2, &x));
    OK(fpk_lifts_new(ctx, keep(f), keep(x), &lifts));
    OK(fpk_lifts_count(ctx, keep(lifts), &n));
    OK(fpk_int_get_words(ctx, keep(n), out, 3));
    CHECK(out[0] == p[0] && out[1] == p[1] && out[2] == 0);
    CHECK(fpk_int_get_int64(ctx, n, small) == FPK_ERROR_TOO_LARGE && fpk_poly_get_int64(ctx, f, small, 3) == FPK_ERROR_TOO_LARGE);
    OK(fpk_lifts_at(ctx, lifts, 1, &h));
    OK(fpk_ring_width(ctx, ring, &size));
    OK(fpk_poly_get_words(ctx, keep(h), out, 8));
    CHECK(size == 4 && out[0] == p[0] && out[1] == p[1] && out[2] == 0 && out[4] == 1);
    OK(fpk_poly_get_int64(ctx, poly_of("x - 2", "9"), small, 3));
    CHECK(small[0] == 7 && small[1] == 1 && small[2] == 0);
}

static void factors(void) {
    fpk_factorization *found, *part;
    fpk_explanation *why;
    OK(fpk_factor(ctx, poly_of("6*(t + 1)^2", "27"), &found));
    CHECK(reads(found, "2 * 3 * (t + 1)^2"));
    OK(fpk_factorization_get(ctx, found, 1, &h, &size));
    CHECK(reads(h, "t + 1") && size == 2 && strcmp(fpk_poly_variable(h), "t") == 0);
    OK(fpk_factor(ctx, poly_of("x^2 - 1", "15"), &found));
    OK(fpk_factorization_length(ctx, keep(found), &size));
    OK(fpk_factorization_component(ctx, found, 1, &part));
    CHECK(size == 4 && reads(part, "(x + 1) * (x + 4)"));
    OK(fpk_factorization_monic(ctx, found, &part));
    CHECK(reads(part, "(x + 1) * (x + 14)"));
    OK(fpk_is_irreducible(ctx, poly_of("x^4 + 1", "2^40"), &flag));
    CHECK(flag);
    OK(fpk_explain(ctx, poly_of("x^2 - 9", "3^6"), &why));
    OK(fpk_explanation_factor(ctx, keep(why), &h));
    CHECK(reads(h, "x + 3") || strcmp(fpk_str(h), "x + 726") == 0);
    CHECK(fpk_factor(ctx, poly_of("9*x", "9"), &found) == FPK_ERROR_DOMAIN && strstr(fpk_context_error(ctx), "is 0"));
}

static void sets(void) {
    fpk_divisors *divisors;
    fpk_roots *roots;
    fpk_factorizations *all;
    fpk_factorization *one;
    fpk_ring *galois;
    OK(fpk_divisors_new(ctx, poly_of("x^2", "9"), &divisors));
    OK(fpk_divisors_count_of_degree(ctx, keep(divisors), 1, &n));
    OK(fpk_divisors_sample(ctx, divisors, &h));
    OK(fpk_divisors_contains(ctx, divisors, keep(h), &flag));
    CHECK(reads(n, "3") && flag);
    OK(fpk_roots_new(ctx, poly_of("x^2", "2^200"), &roots));
    OK(fpk_roots_class(ctx, keep(roots), 0, &h, &n));
    CHECK(reads(h, "0") && reads(n, "1267650600228229401496703205376"));
    OK(fpk_int_parse(ctx, "2^99", &n));
    OK(fpk_roots_nth(ctx, roots, keep(n), &h));
    OK(fpk_poly_equal(ctx, keep(h), poly_of("2^199", "2^200"), &flag));
    CHECK(flag);
    OK(fpk_root_multiplicity(ctx, poly_of("x^4", "8"), poly_of("2", "8"), &size));
    CHECK(size == 4);
    OK(fpk_factorizations_new(ctx, poly_of("x^6", "4"), &all));
    OK(fpk_factorizations_length(ctx, keep(all), 1, &size));
    OK(fpk_factorizations_shortest(ctx, all, &one));
    OK(fpk_factorizations_contains(ctx, all, keep(one), &flag));
    CHECK(size == 4 && flag);
    OK(fpk_ring_extend(ctx, poly_of("w^2 + w + 1", "4"), &galois));
    OK(fpk_poly_from_int64(ctx, keep(galois), (const int64_t[]){0, -1, 1, 0}, 4, &h));
    OK(fpk_roots_new(ctx, keep(h), &roots));
    OK(fpk_roots_at(ctx, keep(roots), 0, &h));
    CHECK(reads(h, "w"));
}

int main(void) {
    fpk_factorization *found;
    ctx = fpk_context_new();
    integers_cross_as_words();
    factors();
    sets();
    OK(fpk_context_set_budget(ctx, 3));
    CHECK(fpk_factor(ctx, poly_of("x^8 + 64", "2^12"), &found) == FPK_ERROR_BUDGET);
    CHECK(strcmp(fpk_status_name(FPK_ERROR_BUDGET), "budget") == 0 && strcmp(fpk_status_name(-1), "unknown") == 0);
    fpk_free(ctx);
    free_all();
    return 0;
}
