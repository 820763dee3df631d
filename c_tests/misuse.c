/* Every function with NULL or a wrong handle in each position. The calls themselves are in
 * misuse_calls.h, which tests/c_abi.rs writes from the header, so no function is left out. */
#include "check.h"

static fpk_context *ctx;

/* One good handle of each kind, over Z/4, and a polynomial over another ring. */
static fpk_int *an_int;
static fpk_ring *a_ring;
static fpk_poly *a_poly, *foreign_poly;
static fpk_factorization *a_factorization;
static fpk_explanation *an_explanation;
static fpk_lifts *a_lifts;
static fpk_family *a_family;
static fpk_divisors *a_divisors;
static fpk_roots *a_roots;
static fpk_factorizations *a_factorizations;
static fpk_rational_poly *a_rational_poly;
static fpk_padic_factorization *a_padic_factorization;
static fpk_padic_explanation *a_padic_explanation;
static fpk_padic_roots *a_padic_roots;
static fpk_integral_basis *an_integral_basis;
static fpk_zeta *a_zeta;
static fpk_polys *a_polys;
static fpk_bezout *a_bezout;
static fpk_gcd *a_gcd;
static fpk_splitting *a_splitting;
static fpk_radicals *a_radicals;
static fpk_idempotents *an_idempotents;
static fpk_local_field *a_local_field;
static fpk_local_poly *a_local_poly;
static fpk_local_factorization *a_local_factorization;
static fpk_local_roots *a_local_roots;
static fpk_local_basis *a_local_basis;
static fpk_weierstrass *a_weierstrass;
static void *a_local_factor, *a_local_root, *a_disc;
static fpk_ideal *an_ideal;
static fpk_ideals *an_ideals;
static fpk_period *a_period;
static fpk_dimension *a_dimension;
static fpk_gcd_cofactors *a_gcd_cofactors;
static fpk_hensel_steps *a_hensel_steps;
#define a_set ((const fpk_set *)a_roots)

static const uint64_t zeros[8];
static uint64_t outputs[2][8];

/* The call fails with a message, and writes nothing. */
#define REFUSED(status, call)                                                              \
    do {                                                                                   \
        CHECK((call) == (status) && *fpk_context_error(ctx));                              \
        CHECK(!memcmp(outputs[0], zeros, sizeof zeros) && !memcmp(outputs[1], zeros, sizeof zeros)); \
    } while (0)

static void *first_of(const void *answer, const char *field) {
    void *list, *item;
    OK(fpk_field(ctx, answer, field, &list));
    OK(fpk_item(ctx, keep(list), 0, &item));
    return keep(item);
}

static void make_local_handles(void) {
    fpk_local_poly *inexact;
    OK(fpk_local_field_parse(ctx, "2^9, z^2 + 2", &a_local_field));
    OK(fpk_local_poly_parse(ctx, a_local_field, "x^2 - 4*x", &a_local_poly));
    OK(fpk_local_poly_parse(ctx, a_local_field, "x^3 - x^2 + O(2^4)", &inexact));
    OK(fpk_local_poly_factor(ctx, inexact, &a_local_factorization));
    OK(fpk_local_poly_roots(ctx, inexact, &a_local_roots));
    OK(fpk_local_poly_integral_basis(ctx, a_local_poly, &a_local_basis));
    OK(fpk_weierstrass_new(ctx, a_local_poly, &a_weierstrass));
    keep(a_local_field), keep(a_local_poly), keep(inexact), keep(a_local_factorization), keep(a_local_roots);
    keep(a_local_basis), keep(a_weierstrass);
    a_local_factor = first_of(a_local_factorization, "factors");
    a_local_root = first_of(a_local_roots, "roots"), a_disc = first_of(a_local_roots, "undecided");
}

int main(void) {
    ctx = keep(fpk_context_new());
    a_ring = ring_of("4");
    a_poly = poly_of("x^2", "4");
    foreign_poly = poly_of("x", "9");
    OK(fpk_int_from_int64(ctx, 0, &an_int));
    OK(fpk_factor(ctx, a_poly, &a_factorization));
    OK(fpk_explain(ctx, a_poly, &an_explanation));
    OK(fpk_lifts_new(ctx, a_poly, a_poly, &a_lifts));
    OK(fpk_lifts_family(ctx, a_lifts, 0, &a_family));
    OK(fpk_divisors_new(ctx, a_poly, &a_divisors));
    OK(fpk_roots_new(ctx, a_poly, &a_roots));
    OK(fpk_factorizations_new(ctx, a_poly, &a_factorizations));
    OK(fpk_rational_poly_parse(ctx, "x^2 - 4*x", &a_rational_poly));
    OK(fpk_padic_factor(ctx, a_rational_poly, a_ring, &a_padic_factorization));
    OK(fpk_padic_explain(ctx, a_rational_poly, a_ring, &a_padic_explanation));
    OK(fpk_padic_roots_new(ctx, a_rational_poly, a_ring, &a_padic_roots));
    OK(fpk_integral_basis_new(ctx, a_rational_poly, a_ring, &an_integral_basis));
    OK(fpk_zeta_new(ctx, a_rational_poly, ring_of("2"), &a_zeta));
    OK(fpk_bezout_new(ctx, a_poly, a_poly, &a_bezout));
    OK(fpk_gcd_new(ctx, a_poly, a_poly, &a_gcd));
    OK(fpk_gcd_generators(ctx, a_gcd, &a_polys));
    OK(fpk_slots(ctx, a_ring, 7, &a_splitting));
    OK(fpk_radicals_parse(ctx, a_ring, "x^2", &a_radicals));
    OK(fpk_idempotents_new(ctx, a_poly, &an_idempotents));
    keep(an_idempotents), keep(a_polys), keep(a_bezout), keep(a_gcd), keep(a_splitting), keep(a_radicals);
    keep(a_rational_poly), keep(a_padic_factorization), keep(a_padic_explanation), keep(a_padic_roots);
    keep(an_integral_basis), keep(a_zeta);
    keep(an_int), keep(a_factorization), keep(an_explanation), keep(a_lifts), keep(a_family);
    keep(a_divisors), keep(a_roots), keep(a_factorizations);
    make_local_handles();
    OK(fpk_ideal_new(ctx, poly_of("x^2 - 1", "4"), NULL, 0, &an_ideal));
    OK(fpk_ideals_new(ctx, a_poly, false, &an_ideals));
    OK(fpk_period_new(ctx, a_poly, NULL, 0, &a_period));
    OK(fpk_splitting_dimension(ctx, a_splitting, 0, &a_dimension));
    OK(fpk_gcd_cofactors_new(ctx, a_poly, a_poly, &a_gcd_cofactors));
    OK(fpk_explain_roots(ctx, a_poly, &a_hensel_steps));
    keep(an_ideal), keep(an_ideals), keep(a_period), keep(a_dimension), keep(a_gcd_cofactors), keep(a_hensel_steps);

#include "misuse_calls.h"

    void *out = outputs[0];
    const fpk_int *no_base = NULL;
    fpk_int *huge;
    OK(fpk_int_parse(ctx, "10^50", &huge));
    keep(huge);
    REFUSED(FPK_ERROR_REQUEST, fpk_lifts_nth(ctx, a_lifts, huge, out));
    REFUSED(FPK_ERROR_REQUEST, fpk_int_get_words(ctx, huge, out, 2));
    REFUSED(FPK_ERROR_REQUEST, fpk_poly_get_words(ctx, a_poly, out, 2));
    REFUSED(FPK_ERROR_REQUEST, fpk_poly_get_int64(ctx, a_poly, out, 2));
    REFUSED(FPK_ERROR_REQUEST, fpk_poly_from_words(ctx, a_ring, zeros, 3, 2, NULL, out));
    REFUSED(FPK_ERROR_REQUEST, fpk_poly_from_words(ctx, a_ring, zeros, 3, 0, NULL, out));
    REFUSED(FPK_ERROR_REQUEST, fpk_ring_from_factors(ctx, &no_base, (const size_t[]){1}, 1, out));
    REFUSED(FPK_ERROR_REQUEST, fpk_poly_with_variable(ctx, a_poly, "x\"); quit", out));
    REFUSED(FPK_ERROR_TOO_LARGE, fpk_poly_from_words(ctx, a_ring, zeros, SIZE_MAX, 1, NULL, out));
    REFUSED(FPK_ERROR_MODULUS, fpk_ring_from_int64(ctx, INT64_MIN, out));
    REFUSED(FPK_ERROR_MODULUS, fpk_ring_from_words(ctx, NULL, 0, out));
    REFUSED(FPK_ERROR_DOMAIN, fpk_int_from_int64(ctx, -1, out));
    REFUSED(FPK_ERROR_DOMAIN, fpk_rational_poly_over(ctx, a_rational_poly, an_int, out));
    REFUSED(FPK_ERROR_MODULUS, fpk_zeta_new(ctx, a_rational_poly, a_ring, out));
    REFUSED(FPK_ERROR_MODULUS, fpk_padic_factor(ctx, a_rational_poly, ring_of("6"), out));
    CHECK(fpk_context_set_budget(NULL, 1) == FPK_ERROR_REQUEST);
    CHECK(!*fpk_str(NULL) && !*fpk_context_error(NULL) && !*fpk_context_error((void *)a_ring));
    CHECK(!*fpk_poly_variable(NULL) && !*fpk_poly_variable((void *)a_ring));
    fpk_context_cancel(NULL);
    fpk_context_cancel((void *)a_ring);
    fpk_free(NULL);
    for (size_t i = 0; i < kept_count; i++) CHECK(*fpk_str(kept[i]));
    free_all();
    return 0;
}
