/* Between PARI's objects and the library's handles. */
#include "call.h"

static uint64_t *new_words(size_t len) { return (uint64_t *)stack_calloc((len + 1) * sizeof(uint64_t)); }

static void put_words(uint64_t *words, GEN n) {
    for (long i = 0; i < lgefint(n) - 2; i++) words[i] = *int_W(n, i);
}

static GEN from_words(const uint64_t *words, size_t len) {
    while (len && !words[len - 1]) len--;
    if (!len) return gen_0;
    GEN n = cgetipos(len + 2);
    for (size_t i = 0; i < len; i++) *int_W(n, i) = words[i];
    return n;
}

static fpk_int *to_int(Call *call, GEN n) {
    uint64_t *words = new_words(lgefint(n) - 2);
    put_words(words, n);
    return NEW(fpk_int, fpk_int_from_words, words, lgefint(n) - 2);
}

static GEN from_int(Call *call, const fpk_int *n) {
    size_t len = GET(size_t, fpk_int_word_count, n);
    uint64_t *words = new_words(len);
    check(call, fpk_int_get_words(call->ctx, n, words, len));
    return from_words(words, len);
}

static GEN residue(Call *call, GEN c) {
    long type = typ(c);
    if (!is_rational_t(type) && type != t_INTMOD && type != t_PADIC && type != t_FFELT) pari_err_TYPE(call->name, c);
    if (typ(c) == t_PADIC && !(valp(c) + precp(c) > 0 && dvdii(powiu(gel(c, 2), valp(c) + precp(c)), call->n)))
        pari_err(e_MISC, "%s: domain error: %Ps is not known modulo %Ps", call->name, c, call->n);
    return Rg_to_Fp(typ(c) == t_FFELT && FF_f(c) == 1 ? mkintmod(constant_coeff(FF_to_FpXQ(c)), FF_p(c)) : c, call->n);
}

/* The integers of one coefficient. */
static GEN coordinates(Call *call, GEN c) {
    if (!call->relation) return mkcol(residue(call, c));
    if (typ(c) == t_FFELT) c = mkpolmod(FpX_to_mod(FF_to_FpXQ(c), FF_p(c)), FF_mod(c));
    if (typ(c) == t_POLMOD) {
        if (varn(gel(c, 1)) != varn(call->relation) || signe(FpX_rem(RgX_to_FpX(gel(c, 1), call->n), call->relation, call->n)))
            pari_err_MODULUS(call->name, gel(c, 1), call->relation);
        c = gel(c, 2);
    }
    if (typ(c) != t_POL) c = scalarpol_shallow(residue(call, c), varn(call->relation));
    if (varn(c) != varn(call->relation)) pari_err_VAR(call->name, c, call->relation);
    return RgX_to_RgC(FpX_rem(RgX_to_FpX(c, call->n), call->relation, call->n), call->rank);
}

static int has_variable(Call *call, GEN f) {
    return typ(f) == t_POL && !(call->relation && varn(f) == varn(call->relation));
}

typedef struct {
    uint64_t *words;
    size_t len;
} Words;

static Words to_words(Call *call, GEN f) {
    if (has_variable(call, f) && degpol(f) > 0 && varn(f) != call->variable) pari_err_VAR(call->name, f, pol_x(call->variable));
    size_t length = has_variable(call, f) ? lgpol(f) : 1, len = length * call->rank * call->width;
    uint64_t *words = new_words(len);
    pari_sp top = avma;
    for (size_t i = 0; i < length; i++, set_avma(top)) {
        GEN integers = coordinates(call, has_variable(call, f) ? gel(f, i + 2) : f);
        for (size_t t = 0; t < call->rank; t++) put_words(words + (i * call->rank + t) * call->width, gel(integers, t + 1));
    }
    return (Words){words, len};
}

static fpk_poly *to_poly(Call *call, GEN f) {
    Words w = to_words(call, f);
    return NEW(fpk_poly, fpk_poly_from_words, call->ring, w.words, w.len, call->width, NULL);
}

/* Any number of polynomials, as plain words. Their handles exist only during one piece of work. */
typedef struct {
    const fpk_ring *ring;
    size_t len, width;
    Words *words;
    fpk_poly **handles;
} PolyList;

static PolyList to_poly_list(Call *call, GEN polys) {
    size_t len = lg(polys) - 1;
    PolyList list = {call->ring, len, call->width, (Words *)new_words(2 * len), (fpk_poly **)new_words(len)};
    for (size_t i = 0; i < len; i++) list.words[i] = to_words(call, gel(polys, i + 1));
    return list;
}

static fpk_status open_poly_list(fpk_context *ctx, const PolyList *list) {
    fpk_status status = FPK_OK;
    for (size_t i = 0; i < list->len && status == FPK_OK; i++)
        status = fpk_poly_from_words(ctx, list->ring, list->words[i].words, list->words[i].len, list->width, NULL, list->handles + i);
    return status;
}

/* Passes the status on. */
static fpk_status close_poly_list(const PolyList *list, fpk_status status) {
    for (size_t i = 0; i < list->len; i++) fpk_free(list->handles[i]), list->handles[i] = NULL;
    return status;
}

/* Where a polynomial is wanted, one in the relation's variable that is not reduced is no constant: its
 * author has most likely used one letter twice. */
static fpk_poly *to_meant_poly(Call *call, GEN f) {
    if (typ(f) == t_POL && !has_variable(call, f) && degpol(f) >= (long)call->rank)
        pari_err(e_MISC, "%s: parse error: %Ps names the ring's generator, so a polynomial in it alone is a constant; "
                         "use another variable, or reduce the constant", call->name, pol_x(varn(f)));
    return to_poly(call, f);
}

/* The same polynomial with GP's name for a variable, for the library to print. */
static fpk_poly *named(Call *call, fpk_poly *f, long variable) {
    fpk_poly *renamed;
    if (fpk_poly_with_variable(call->ctx, f, stack_sprintf("%Ps", pol_x(variable)), &renamed) != FPK_OK) return f;
    return call->handles[call->held++] = renamed;
}

static GEN element(Call *call, const uint64_t *words) {
    if (!call->relation) {
        GEN c = from_words(words, call->width);
        return call->field ? FF_Z_add(FF_zero(call->field), c) : mkintmod(c, call->n);
    }
    GEN integers = cgetg(call->rank + 1, t_VEC);
    for (size_t t = 0; t < call->rank; t++) gel(integers, t + 1) = from_words(words + t * call->width, call->width);
    GEN c = RgV_to_RgX(integers, varn(call->relation));
    return call->field ? Fq_to_FF(c, call->field) : mkpolmod(FpX_to_mod(c, call->n), FpX_to_mod(call->relation, call->n));
}

static GEN from_poly(Call *call, const fpk_poly *f, int as_element) {
    size_t length = as_element ? 1 : GET(size_t, fpk_poly_length, f), size = call->rank * call->width;
    uint64_t *words = new_words(length * size);
    check(call, fpk_poly_get_words(call->ctx, f, words, length * size));
    GEN coefficients = cgetg(length + 1, t_VEC);
    for (size_t i = 0; i < length; i++) gel(coefficients, i + 1) = element(call, words + i * size);
    return as_element ? gel(coefficients, 1) : RgV_to_RgX(coefficients, call->variable);
}

static GEN from_list(Call *call, const fpk_polys *list, int as_elements) {
    GEN found = cgetg(GET(size_t, fpk_polys_length, list) + 1, t_VEC);
    for (long i = 1, held = call->held; i < lg(found); i++, release(call, held))
        gel(found, i) = from_poly(call, NEW(fpk_poly, fpk_polys_get, list, i - 1), as_elements);
    return found;
}

static GEN from_polys(Call *call, const fpk_polys *list) { return from_list(call, list, 0); }

/* Two columns. A unit other than 1 is the first row. */
static GEN from_factorization(Call *call, const fpk_factorization *factors) {
    int held = call->held;
    GEN unit = from_poly(call, NEW(fpk_poly, fpk_factorization_unit, factors), 0);
    size_t length = GET(size_t, fpk_factorization_length, factors), first = !gequal1(unit);
    GEN polys = const_col(first + length, unit), exponents = const_col(first + length, gen_1);
    for (size_t i = 0; i < length; i++) {
        fpk_poly *g;
        size_t multiplicity;
        release(call, held);
        check(call, fpk_factorization_get(call->ctx, factors, i, &g, &multiplicity));
        call->handles[call->held++] = g;
        gel(polys, first + i + 1) = from_poly(call, g, 0);
        gel(exponents, first + i + 1) = utoi(multiplicity);
    }
    release(call, held);
    return mkmat2(polys, exponents);
}

/* Reads the ring off the coefficients. Several integer moduli give their gcd, as in GP's own arithmetic. */
static void infer_ring(Call *call, GEN c) {
    switch (typ(c)) {
    case t_INTMOD: call->n = gcdii(call->n, gel(c, 1)); break;
    case t_PADIC: call->n = gcdii(call->n, powiu(gel(c, 2), maxss(0, valp(c) + precp(c)))); break;
    case t_FFELT:
        call->n = gcdii(call->n, FF_p(c));
        call->field = c;
        if (FF_f(c) > 1) call->relation = FF_mod(c);
        break;
    case t_POLMOD:
        call->relation = gel(c, 1);
        infer_ring(call, gel(c, 1));
        infer_ring(call, gel(c, 2));
        break;
    case t_POL:
    case t_VEC:
    case t_COL:
        for (long i = lontyp[typ(c)]; i < lg(c); i++) infer_ring(call, gel(c, i));
    }
}

/* Plain words, since work may run on a thread that PARI does not know. */
typedef struct {
    size_t len, *exponents, *lengths;
    uint64_t **words;
    fpk_int **bases;
} Powers;

static fpk_status ring_of_powers(fpk_context *ctx, const Powers *n, fpk_ring **out) {
    size_t made = 0;
    fpk_status status = FPK_OK;
    while (made < n->len && !(status = fpk_int_from_words(ctx, n->words[made], n->lengths[made], n->bases + made))) made++;
    if (status == FPK_OK) status = fpk_ring_from_factors(ctx, (const fpk_int *const *)n->bases, n->exponents, n->len, out);
    while (made) fpk_free(n->bases[--made]);
    return status;
}

WORK_OF_ONE(ring_of_powers)
WORK_OF_ONE(fpk_ring_extend)

static fpk_ring *ring_of_factors(Call *call, GEN matrix) {
    if (lg(matrix) != 3 || !RgV_is_ZVpos(gel(matrix, 1)) || !RgV_is_ZVpos(gel(matrix, 2)))
        pari_err(e_MISC, "%s: modulus error: a factorization is two columns of positive integers", call->name);
    size_t len = nbrows(matrix), *exponents = (size_t *)(ZV_to_nv(gel(matrix, 2)) + 1);
    Powers n = {len, exponents, (size_t *)new_words(len), (uint64_t **)new_words(len), (fpk_int **)new_words(len)};
    for (size_t i = 0; i < len; i++) {
        n.lengths[i] = lgefint(gcoeff(matrix, i + 1, 1)) - 2;
        put_words(n.words[i] = new_words(n.lengths[i]), gcoeff(matrix, i + 1, 1));
    }
    return WORK_NEW(fpk_ring, ring_of_powers, &n, NULL);
}

/* From here on, coefficients are read and written modulo this ring's characteristic. */
static void use_characteristic(Call *call, const fpk_ring *ring) {
    call->n = from_int(call, NEW(fpk_int, fpk_ring_characteristic, ring));
    call->width = GET(size_t, fpk_ring_width, ring);
}

/* `modulus` is NULL, an integer, a factorization matrix, or one of those two with a relation. */
static void open_ring(Call *call, GEN f, GEN modulus) {
    call->n = gen_0;
    infer_ring(call, f);
    GEN relation = call->relation;
    if (modulus && typ(modulus) == t_VEC && lg(modulus) == 3) {
        int relation_first = typ(gel(modulus, 1)) == t_POL;
        relation = gel(modulus, 2 - relation_first);
        modulus = gel(modulus, 1 + relation_first);
        if (typ(relation) != t_POL) pari_err_TYPE(call->name, relation);
    }
    if (!modulus && !signe(call->n)) pari_err(e_MISC, "%s: request error: give a modulus, or Mod coefficients", call->name);
    if (!modulus) modulus = call->n;
    if (typ(modulus) == t_INT) modulus = to_famat_shallow(signe(modulus) > 0 ? modulus : gen_1, gen_1);
    if (typ(modulus) != t_MAT) pari_err_TYPE(call->name, modulus);
    call->ring = ring_of_factors(call, modulus);
    use_characteristic(call, call->ring);
    call->rank = 1;
    call->relation = NULL;
    if (relation) {
        call->variable = varn(relation);
        call->ring = WORK_NEW(fpk_ring, fpk_ring_extend, named(call, to_poly(call, relation), varn(relation)), NULL);
        call->relation = FpX_normalize(RgX_to_FpX(relation, call->n), call->n);
        call->rank = GET(size_t, fpk_ring_rank, call->ring);
    }
}

/* The variable of the results: that of f, or else of g, or else x. */
static void choose_variable(Call *call, GEN f, GEN g) {
    call->variable = has_variable(call, f) ? varn(f) : g && has_variable(call, g) ? varn(g) : 0;
    if (call->relation && !call->field && varncmp(call->variable, varn(call->relation)) >= 0)
        pari_err_PRIORITY(call->name, call->relation, "<=", call->variable);
}
