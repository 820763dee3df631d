/* The questions over Q_p. This is the last part of shim.c. */

WORK_OF_TWO(fpk_padic_factor)
WORK_OF_TWO(fpk_padic_roots_new)
WORK_OF_TWO(fpk_integral_basis_new)
WORK_OF_TWO(fpk_padic_explain)
WORK_OF_TWO(fpk_zeta_new)

/* f, and the prime and the digits that it is asked about. */
typedef struct {
    fpk_rational_poly *f;
    GEN p;
    long k;
} Padic;

static fpk_rational_poly *to_rational_poly(Call *call, GEN f) {
    GEN denominator, coefficients = typ(f) == t_POL ? RgX_to_RgC(f, lgpol(f)) : mkcol(f);
    for (long i = 1; i < lg(coefficients); i++) {
        GEN c = gel(coefficients, i);
        if (typ(c) == t_PADIC || typ(c) == t_INTMOD)
            pari_err(e_MISC, "%s: domain error: %Ps is known to finite precision only, and its lifts may factor differently; "
                             "give one lift exactly", call->name, c);
        if (!is_rational_t(typ(c))) pari_err_TYPE(call->name, c);
    }
    coefficients = Q_remove_denom(coefficients, &denominator);
    size_t len = lg(coefficients) - 1, width = 1;
    for (size_t i = 0; i < len; i++) width = maxuu(width, lgefint(gel(coefficients, i + 1)) - 2);
    uint64_t *words = new_words(len * width);
    bool *negative = (bool *)new_words(len);
    for (size_t i = 0; i < len; i++) {
        put_words(words + i * width, gel(coefficients, i + 1));
        negative[i] = signe(gel(coefficients, i + 1)) < 0;
    }
    fpk_rational_poly *g = NEW(fpk_rational_poly, fpk_rational_poly_from_words, words, len * width, width, negative), *renamed;
    if (denominator) g = NEW(fpk_rational_poly, fpk_rational_poly_over, g, to_int(call, denominator));
    call->variable = typ(f) == t_POL ? varn(f) : 0;
    if (fpk_rational_poly_with_variable(call->ctx, g, stack_sprintf("%Ps", pol_x(call->variable)), &renamed) != FPK_OK) return g;
    return call->handles[call->held++] = renamed;
}

static GEN from_rational_poly(Call *call, const fpk_rational_poly *f) {
    int held = call->held;
    size_t len = GET(size_t, fpk_rational_poly_length, f), width = GET(size_t, fpk_rational_poly_width, f);
    uint64_t *words = new_words(len * width);
    bool *negative = (bool *)new_words(len);
    check(call, fpk_rational_poly_get_words(call->ctx, f, words, len * width));
    check(call, fpk_rational_poly_get_signs(call->ctx, f, negative, len));
    GEN denominator = from_int(call, NEW(fpk_int, fpk_rational_poly_denominator, f)), coefficients = cgetg(len + 1, t_VEC);
    for (size_t i = 0; i < len; i++) {
        GEN c = from_words(words + i * width, width);
        gel(coefficients, i + 1) = gdiv(negative[i] ? negi(c) : c, denominator);
    }
    release(call, held);
    return RgV_to_RgX(coefficients, call->variable);
}

/* Calls a function that writes a polynomial and a number. */
#define PAIR(function, list, index, number) \
    ({ fpk_rational_poly *made; check(call, function(call->ctx, list, index, &made, number)); call->handles[call->held++] = made; \
       GEN poly = from_rational_poly(call, made); release(call, call->held - 1); poly; })

static Padic open_padic(Call *call, Question *q) {
    GEN p = gmael(q->extra, 2, 1), k = gmael(q->extra, 2, 2);
    if (typ(p) != t_INT || typ(k) != t_INT) pari_err_TYPE(call->name, typ(p) != t_INT ? p : k);
    if (signe(k) <= 0) pari_err_DOMAIN(call->name, "precision", "<=", gen_0, k);
    if (cmpiu(p, 2) < 0) pari_err_PRIME(call->name, p);
    /* The library factors p under the budget, and would read a power of a prime as more digits. */
    call->ring = ring_of_factors(call, to_famat_shallow(p, k));
    if (GET(size_t, fpk_ring_component_count, call->ring) > 1 || Z_isanypower(p, NULL)) pari_err_PRIME(call->name, p);
    return (Padic){to_rational_poly(call, gel(q->extra, 1)), p, itos(k)};
}

/* c + O(p^k). */
static GEN to_padic(GEN c, GEN p, long k) { return gadd(c, zeropadic_shallow(p, k)); }

static GEN padic_factors(Call *call, Question *q) {
    Padic a = open_padic(call, q);
    fpk_padic_factorization *found = WORK_NEW(fpk_padic_factorization, fpk_padic_factor, a.f, call->ring);
    size_t len = GET(size_t, fpk_padic_factorization_length, found), multiplicity;
    GEN polys = cgetg(len + 1, t_COL), exponents = cgetg(len + 1, t_COL);
    for (size_t i = 0; i < len; i++) {
        GEN g = gel(polys, i + 1) = PAIR(fpk_padic_factorization_get, found, i, &multiplicity);
        for (long j = 2; j < lg(g); j++) gel(g, j) = to_padic(gel(g, j), a.p, a.k + (j == lg(g) - 1 ? Z_pval(gel(g, j), a.p) : 0));
        gel(exponents, i + 1) = utoi(multiplicity);
    }
    return mkmat2(polys, exponents);
}

static GEN padic_fields(Call *call, Question *q) {
    Padic a = open_padic(call, q);
    fpk_padic_factorization *found = WORK_NEW(fpk_padic_factorization, fpk_padic_factor, a.f, call->ring);
    GEN fields = cgetg(GET(size_t, fpk_padic_factorization_length, found) + 1, t_VEC);
    for (long i = 1; i < lg(fields); i++) {
        size_t e, f = GET(size_t, fpk_padic_factorization_field, found, i - 1, &e);
        gel(fields, i) = mkvec2s(e, f);
    }
    return fields;
}

static GEN padic_invariants(Call *call, Question *q) {
    Padic a = open_padic(call, q);
    fpk_padic_factorization *found = WORK_NEW(fpk_padic_factorization, fpk_padic_factor, a.f, call->ring);
    long index = GET(int64_t, fpk_padic_factorization_index_valuation, found);
    if (index < 0)
        pari_err(e_MISC, "%s: domain error: f must be squarefree and p-integral, with a leading coefficient prime to p", call->name);
    return mkvec3s(GET(int64_t, fpk_padic_factorization_discriminant_valuation, found), index,
                   GET(int64_t, fpk_padic_factorization_stable_precision, found));
}

/* By the lowest digit in which two roots differ, which is the order of polrootspadic for a monic f. */
static int by_digits(void *p, GEN a, GEN b) {
    if (gequal(a, b)) return 0;
    GEN place = powis(p, Q_pval(gsub(a, b), p));
    return cmpii(modii(gfloor(gdiv(a, place)), p), modii(gfloor(gdiv(b, place)), p));
}

/* The roots or their multiplicities. */
static GEN padic_root_column(Call *call, Question *q, int wants_roots) {
    Padic a = open_padic(call, q);
    fpk_padic_roots *found = WORK_NEW(fpk_padic_roots, fpk_padic_roots_new, a.f, call->ring);
    GEN column = cgetg(GET(size_t, fpk_padic_roots_length, found) + 1, t_COL), roots = cgetg(lg(column), t_COL);
    for (long i = 1; i < lg(column); i++) {
        size_t multiplicity;
        GEN root = gel(roots, i) = constant_coeff(PAIR(fpk_padic_roots_get, found, i - 1, &multiplicity));
        gel(column, i) = wants_roots ? to_padic(root, a.p, a.k) : utoi(multiplicity);
    }
    return vecpermute(column, gen_indexsort(roots, a.p, by_digits));
}

static GEN padic_roots(Call *call, Question *q) { return padic_root_column(call, q, 1); }

static GEN padic_multiplicities(Call *call, Question *q) { return padic_root_column(call, q, 0); }

static GEN padic_roots_by_class(Call *call, Question *q) {
    fpk_padic_roots *found = WORK_NEW(fpk_padic_roots, fpk_padic_roots_new, to_rational_poly(call, q->extra), call->ring);
    GEN counts = cgetg(itos(from_int(call, NEW(fpk_int, fpk_roots_class_count, q->set))) + 1, t_VECSMALL);
    check(call, fpk_padic_roots_get_counts_by_class(call->ctx, found, q->set, (size_t *)(counts + 1), lg(counts) - 1));
    return zv_to_ZV(counts);
}

static GEN padic_basis(Call *call, Question *q) {
    Padic a = open_padic(call, q);
    fpk_integral_basis *found = WORK_NEW(fpk_integral_basis, fpk_integral_basis_new, a.f, call->ring);
    GEN basis = cgetg(GET(size_t, fpk_integral_basis_length, found) + 1, t_VEC);
    for (long i = 1; i < lg(basis); i++) {
        size_t exponent;
        GEN b = PAIR(fpk_integral_basis_get, found, i - 1, &exponent);
        gel(basis, i) = i == 1 ? gen_1 : gdiv(b, powiu(a.p, exponent));
    }
    return basis;
}

static GEN padic_explanation(Call *call, Question *q) {
    Padic a = open_padic(call, q);
    return text(call, WORK_NEW(fpk_padic_explanation, fpk_padic_explain, a.f, call->ring));
}

static fpk_zeta *open_zeta(Call *call, Question *q) {
    Padic a = open_padic(call, q);
    return WORK_NEW(fpk_zeta, fpk_zeta_new, a.f, call->ring);
}

static GEN zeta_quotient(Call *call, Question *q, typeof(fpk_zeta_series) function) {
    fpk_zeta *zeta = open_zeta(call, q);
    fpk_rational_poly *numerator, *denominator = NEW(fpk_rational_poly, function, zeta, &numerator);
    call->handles[call->held++] = numerator;
    return gdiv(from_rational_poly(call, numerator), from_rational_poly(call, denominator));
}

static GEN zeta_series(Call *call, Question *q) { return zeta_quotient(call, q, fpk_zeta_series); }

static GEN zeta_igusa(Call *call, Question *q) { return zeta_quotient(call, q, fpk_zeta_igusa); }

static GEN zeta_formula(Call *call, Question *q) {
    fpk_zeta *zeta = open_zeta(call, q);
    fpk_string *formula;
    size_t start = GET(size_t, fpk_zeta_formula, zeta, &formula);
    call->handles[call->held++] = formula;
    return mkvec2(text(call, formula), utoi(start));
}

#define TO_DIGITS(name, task) GEN name(GEN f, GEN p, GEN r) { return guarded(__func__, task, EXACT, f, NULL, NULL, mkvec2(p, r)); }
#define AT_PRIME(name, task) GEN name(GEN f, GEN p) { return guarded(__func__, task, EXACT, f, NULL, NULL, mkvec2(p, gen_1)); }

TO_DIGITS(fpkfactorpadic, padic_factors)
TO_DIGITS(fpkpadicfields, padic_fields)
TO_DIGITS(fpkrootspadic, padic_roots)
TO_DIGITS(fpkrootspadicmultiplicities, padic_multiplicities)
AT_PRIME(fpkpadicinvariants, padic_invariants)
AT_PRIME(fpkpadicbasis, padic_basis)
AT_PRIME(fpkpadicexplain, padic_explanation)
AT_PRIME(fpkzeta, zeta_series)
AT_PRIME(fpkzetaigusa, zeta_igusa)
AT_PRIME(fpkzetaformula, zeta_formula)

GEN fpkrootspadicbyclass(GEN f, GEN m) { return guarded(__func__, padic_roots_by_class, ROOTS, f, NULL, f, m); }
