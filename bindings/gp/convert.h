/* Between PARI's objects and the library's handles.
 *
 * Everything here may raise a PARI error. It runs inside guarded() in shim.c, which frees the
 * handles first, and no error is raised while the library is on the stack. */
#include <factorpk.h>
#include <pari/pari.h>
#include <string.h>

_Static_assert(sizeof(long) == sizeof(uint64_t), "PARI's words must be 64 bits");

enum { MAX_HANDLES = 16 };

typedef struct {
    const char *name;
    fpk_context *ctx;
    void *handles[MAX_HANDLES];
    int held;
    fpk_ring *ring;
    size_t rank, width;
    long variable;
    /* The characteristic. Over an extension also its relation, and an element of f's finite field if it has one. */
    GEN n, relation, field;
} Call;

static void check(Call *call, fpk_status status) {
    if (status != FPK_OK)
        pari_err(e_MISC, "%s: %s error: %s", call->name, fpk_status_name(status), fpk_context_error(call->ctx));
}

/* Calls a library function whose last argument receives a handle, and keeps that for release(). */
#define NEW(type, function, ...) \
    ({ type *made; check(call, function(call->ctx, __VA_ARGS__, &made)); call->handles[call->held++] = made; made; })

/* The same for a result that is no handle. */
#define GET(type, function, ...) \
    ({ type value; check(call, function(call->ctx, __VA_ARGS__, &value)); value; })

/* Frees the handles made since `held` were held. */
static void release(Call *call, int held) {
    while (call->held > held) fpk_free(call->handles[--call->held]);
}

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

static fpk_poly *to_poly(Call *call, GEN f) {
    if (has_variable(call, f) && degpol(f) > 0 && varn(f) != call->variable) pari_err_VAR(call->name, f, pol_x(call->variable));
    size_t length = has_variable(call, f) ? lgpol(f) : 1, len = length * call->rank * call->width;
    uint64_t *words = new_words(len);
    pari_sp top = avma;
    for (size_t i = 0; i < length; i++, set_avma(top)) {
        GEN integers = coordinates(call, has_variable(call, f) ? gel(f, i + 2) : f);
        for (size_t t = 0; t < call->rank; t++) put_words(words + (i * call->rank + t) * call->width, gel(integers, t + 1));
    }
    return NEW(fpk_poly, fpk_poly_from_words, call->ring, words, len, call->width, NULL);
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
        for (long i = 2; i < lg(c); i++) infer_ring(call, gel(c, i));
    }
}

static fpk_ring *ring_of_factors(Call *call, GEN matrix) {
    if (lg(matrix) != 3 || !RgV_is_ZVpos(gel(matrix, 1)) || !RgV_is_ZVpos(gel(matrix, 2)))
        pari_err(e_MISC, "%s: modulus error: a factorization is two columns of positive integers", call->name);
    size_t len = nbrows(matrix), made = 0, *exponents = (size_t *)(ZV_to_nv(gel(matrix, 2)) + 1);
    fpk_int **bases = (fpk_int **)new_words(len);
    uint64_t **words = (uint64_t **)new_words(len);
    for (size_t i = 0; i < len; i++) put_words(words[i] = new_words(lgefint(gcoeff(matrix, i + 1, 1))), gcoeff(matrix, i + 1, 1));
    /* Nothing below can raise until the bases are freed. */
    fpk_status status = FPK_OK;
    while (made < len && !(status = fpk_int_from_words(call->ctx, words[made], lgefint(gcoeff(matrix, made + 1, 1)), bases + made))) made++;
    fpk_ring *ring = NULL;
    if (status == FPK_OK) status = fpk_ring_from_factors(call->ctx, (const fpk_int *const *)bases, exponents, len, &ring);
    while (made) fpk_free(bases[--made]);
    check(call, status);
    return call->handles[call->held++] = ring;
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
        call->ring = NEW(fpk_ring, fpk_ring_extend, named(call, to_poly(call, relation), varn(relation)));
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
