/* factorpk inside another algebra system, here GMP and FLINT. Integers cross as words, never as text.
 *
 *   cc embed.c $(pkg-config --cflags factorpk) $(pkg-config --variable=libdir factorpk)/libfactorpk.a \
 *      -lflint -l:libgmp.a -lpthread -ldl -lm
 */
#include <stdio.h>
#include <stdlib.h>

#include <factorpk.h>
#include <gmp.h>

#include <flint/fmpz_poly.h>

static fpk_context *ctx;

static void check(fpk_status status) {
    if (status == FPK_OK) return;
    fprintf(stderr, "%s\n", fpk_context_error(ctx));
    exit(1);
}

static fpk_ring *ring_from_mpz(const mpz_t n) {
    size_t len;
    uint64_t *words = mpz_export(NULL, &len, -1, 8, 0, 0, n);
    fpk_ring *ring;
    check(fpk_ring_from_words(ctx, words, len, &ring));
    free(words);
    return ring;
}

static void int_to_mpz(mpz_t out, const fpk_int *n) {
    size_t len;
    check(fpk_int_word_count(ctx, n, &len));
    uint64_t *words = calloc(len + 1, 8);
    check(fpk_int_get_words(ctx, n, words, len));
    mpz_import(out, len, -1, 8, 0, 0, words);
    free(words);
}

static fpk_poly *poly_from_flint(const fpk_ring *ring, const fmpz_poly_t f) {
    size_t length = fmpz_poly_length(f), width = fmpz_poly_max_limbs(f) + 1;
    uint64_t *words = calloc(length * width + 1, 8);
    bool *negative = calloc(length + 1, sizeof(bool));
    mpz_t c;
    mpz_init(c);
    for (size_t i = 0; i < length; i++) {
        fmpz_get_mpz(c, f->coeffs + i);
        mpz_export(words + i * width, NULL, -1, 8, 0, 0, c);
        negative[i] = mpz_sgn(c) < 0;
    }
    fpk_poly *out;
    check(fpk_poly_from_words(ctx, ring, words, length * width, width, negative, &out));
    mpz_clear(c), free(words), free(negative);
    return out;
}

static void poly_to_flint(fmpz_poly_t out, const fpk_ring *ring, const fpk_poly *f) {
    size_t length, width;
    check(fpk_poly_length(ctx, f, &length));
    check(fpk_ring_width(ctx, ring, &width));
    uint64_t *words = calloc(length * width + 1, 8);
    check(fpk_poly_get_words(ctx, f, words, length * width));
    fmpz_poly_zero(out);
    fmpz_t c;
    fmpz_init(c);
    for (size_t i = 0; i < length; i++) {
        fmpz_set_ui_array(c, (const ulong *)words + i * width, width);
        fmpz_poly_set_coeff_fmpz(out, i, c);
    }
    fmpz_clear(c), free(words);
}

int main(void) {
    mpz_t p, n, count;
    fmpz_t big;
    fmpz_poly_t f, x, product, factor;
    mpz_inits(p, n, count, NULL), fmpz_init(big);
    fmpz_poly_init(f), fmpz_poly_init(x), fmpz_poly_init(product), fmpz_poly_init(factor);

    /* f = (x^2 - p*x)*(x + 1) modulo p^4, for p = 2^127 - 1. */
    mpz_ui_pow_ui(p, 2, 127), mpz_sub_ui(p, p, 1), mpz_pow_ui(n, p, 4);
    fmpz_set_mpz(big, p), fmpz_neg(big, big);
    fmpz_poly_set_coeff_si(f, 2, 1), fmpz_poly_set_coeff_fmpz(f, 1, big);
    fmpz_poly_set_str(factor, "2  1 1"), fmpz_poly_mul(f, f, factor);
    fmpz_poly_set_coeff_si(x, 1, 1);

    ctx = fpk_context_new();
    fpk_ring *ring = ring_from_mpz(n);
    fpk_poly *ours = poly_from_flint(ring, f), *our_x = poly_from_flint(ring, x), *g;
    fpk_factorization *factors;
    size_t length, multiplicity;
    check(fpk_factor(ctx, ours, &factors));
    check(fpk_factorization_length(ctx, factors, &length));
    check(fpk_factorization_unit(ctx, factors, &g));
    poly_to_flint(product, ring, g), fpk_free(g);
    for (size_t i = 0; i < length; i++) {
        check(fpk_factorization_get(ctx, factors, i, &g, &multiplicity));
        poly_to_flint(factor, ring, g), fpk_free(g);
        fmpz_poly_pow(factor, factor, multiplicity), fmpz_poly_mul(product, product, factor);
    }
    fmpz_set_mpz(big, n), fmpz_poly_sub(product, product, f), fmpz_poly_scalar_mod_fmpz(product, product, big);
    printf("%zu factors, and FLINT finds that their product is %s\n", length, fmpz_poly_is_zero(product) ? "f" : "wrong");

    fpk_lifts *lifts;
    fpk_int *our_count;
    check(fpk_lifts_new(ctx, ours, our_x, &lifts));
    check(fpk_lifts_count(ctx, lifts, &our_count));
    int_to_mpz(count, our_count);
    gmp_printf("x has %Zd lifts\n", count);

    fpk_free(ring), fpk_free(ours), fpk_free(our_x), fpk_free(factors), fpk_free(lifts), fpk_free(our_count), fpk_free(ctx);
    fmpz_poly_clear(f), fmpz_poly_clear(x), fmpz_poly_clear(product), fmpz_poly_clear(factor);
    mpz_clears(p, n, count, NULL), fmpz_clear(big);
    return 0;
}
