/* Between PARI's objects and the library's handles. */
#include "shim.h"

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

fpk_int *to_int(Call *call, GEN n) {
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

static const char *name_of(long variable) { return stack_sprintf("%Ps", pol_x(variable)); }

static GEN residue(Call *call, GEN c) {
    long type = typ(c);
    if (!is_rational_t(type) && type != t_INTMOD && type != t_PADIC && type != t_FFELT) pari_err_TYPE(call->view->name, c);
    if (typ(c) == t_PADIC && !(valp(c) + precp(c) > 0 && dvdii(powiu(gel(c, 2), valp(c) + precp(c)), call->n)))
        FAIL("domain", "%Ps is not known modulo %Ps", c, call->n);
    return Rg_to_Fp(typ(c) == t_FFELT && FF_f(c) == 1 ? mkintmod(constant_coeff(FF_to_FpXQ(c)), FF_p(c)) : c, call->n);
}

/* The integers of one coefficient. */
static GEN coordinates(Call *call, GEN c) {
    if (!call->relation) return mkcol(residue(call, c));
    if (typ(c) == t_FFELT) c = mkpolmod(FpX_to_mod(FF_to_FpXQ(c), FF_p(c)), FF_mod(c));
    if (typ(c) == t_POLMOD) {
        if (varn(gel(c, 1)) != varn(call->relation) || signe(FpX_rem(RgX_to_FpX(gel(c, 1), call->n), call->relation, call->n)))
            pari_err_MODULUS(call->view->name, gel(c, 1), call->relation);
        c = gel(c, 2);
    }
    if (typ(c) != t_POL) c = scalarpol_shallow(residue(call, c), varn(call->relation));
    if (varn(c) != varn(call->relation)) pari_err_VAR(call->view->name, c, call->relation);
    return RgX_to_RgC(FpX_rem(RgX_to_FpX(c, call->n), call->relation, call->n), call->rank);
}

static int has_variable(Call *call, GEN f) {
    return typ(f) == t_POL && !(call->relation && varn(f) == varn(call->relation)) && !(call->inner && varn(f) == varn(call->inner));
}

fpk_poly *to_poly(Call *call, GEN f, Kind kind) {
    if (has_variable(call, f) && degpol(f) > 0 && varn(f) != call->variable) pari_err_VAR(call->view->name, f, pol_x(call->variable));
    /* Where a polynomial is wanted, one in the relation's variable that is not reduced is no constant: its
     * author has most likely used one letter twice. */
    if (kind != ELEMENT && typ(f) == t_POL && !has_variable(call, f) && degpol(f) >= (long)call->rank)
        FAIL("parse", "%Ps names the ring's generator, so a polynomial in it alone is a constant; use another variable, or reduce the constant", pol_x(varn(f)));
    /* Where GP's own arithmetic is not that of the ring, the library reads the coefficients itself. */
    if (call->relation && (call->is_series || !call->is_free)) return NEW(fpk_poly, fpk_poly_parse, call->ring, text_of(call, f));
    size_t length = has_variable(call, f) ? lgpol(f) : 1, len = length * call->rank * call->width;
    pari_sp before = avma;
    uint64_t *words = new_words(len);
    pari_sp top = avma;
    for (size_t i = 0; i < length; i++, set_avma(top)) {
        GEN c = has_variable(call, f) ? gel(f, i + 2) : f;
        /* A factor to lift matters only modulo each prime of n. */
        if (kind == RESIDUE && typ(c) == t_INTMOD && !signe(Fp_powu(gel(c, 1), expi(call->n) + 1, call->n))) c = gel(c, 2);
        GEN integers = coordinates(call, c);
        for (size_t t = 0; t < call->rank; t++) put_words(words + (i * call->rank + t) * call->width, gel(integers, t + 1));
    }
    fpk_poly *g = NEW(fpk_poly, fpk_poly_from_words, call->ring, words, len, call->width, NULL);
    return set_avma(before), g;
}

const fpk_poly **to_polys(Call *call, GEN polys) {
    if (!is_vec_t(typ(polys))) pari_err_TYPE(call->view->name, polys);
    const fpk_poly **handles = (const fpk_poly **)new_words(lg(polys));
    for (long i = 1; i < lg(polys); i++) handles[i - 1] = to_poly(call, gel(polys, i), ELEMENT);
    return handles;
}

/* The same polynomial with GP's name for its variable, for the library to print. */
static fpk_poly *named(Call *call, fpk_poly *f) {
    fpk_poly *renamed;
    return fpk_poly_with_variable(call->ctx, f, name_of(call->variable), &renamed) == FPK_OK ? hold(call, renamed) : f;
}

static fpk_rational_poly *to_rational_poly(Call *call, GEN f) {
    GEN denominator, coefficients = typ(f) == t_POL ? RgX_to_RgC(f, lgpol(f)) : mkcol(f);
    for (long i = 1; i < lg(coefficients); i++) {
        GEN c = gel(coefficients, i);
        if (typ(c) == t_PADIC || typ(c) == t_INTMOD)
            FAIL("domain", "%Ps is known to finite precision only, and its lifts may factor differently; give one lift exactly", c);
        if (!is_rational_t(typ(c))) pari_err_TYPE(call->view->name, c);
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
    return fpk_rational_poly_with_variable(call->ctx, g, name_of(call->variable), &renamed) == FPK_OK ? hold(call, renamed) : g;
}

static GEN element(Call *call, const uint64_t *words) {
    if (!call->relation) {
        GEN c = from_words(words, call->width);
        return call->field ? FF_Z_add(FF_zero(call->field), c) : mkintmod(c, call->n);
    }
    GEN integers = cgetg(call->rank + 1, t_VEC);
    for (size_t t = 0; t < call->rank; t++) gel(integers, t + 1) = from_words(words + t * call->width, call->width);
    if (call->inner) {
        long step = degpol(call->inner);
        GEN runs = cgetg(call->rank / step + 1, t_VEC);
        for (long i = 1; i < lg(runs); i++) {
            GEN c = RgV_to_RgX(vecslice(integers, (i - 1) * step + 1, i * step), varn(call->inner));
            gel(runs, i) = call->field ? Fq_to_FF(c, call->field) : call->is_series ? mkpolmod(FpX_to_mod(c, call->n), FpX_to_mod(call->inner, call->n)) : c;
        }
        integers = runs;
    }
    GEN c = gtopolyrev(integers, varn(call->relation));
    if (call->is_series) return gadd(call->inner ? c : FpX_to_mod(c, call->n), zeroser(varn(call->relation), degpol(call->relation)));
    if (!call->is_free) return c;
    return call->field ? Fq_to_FF(c, call->field) : mkpolmod(FpX_to_mod(c, call->n), FpX_to_mod(call->relation, call->n));
}

/* From here on, coefficients are read and written modulo this ring's characteristic. */
static void use_characteristic(Call *call, const fpk_ring *ring) {
    call->n = from_int(call, NEW(fpk_int, fpk_ring_characteristic, ring));
    call->width = GET(size_t, fpk_ring_width, ring);
}

static GEN from_poly(Call *call, const fpk_poly *f, int as_element);

/* The same with its generators, which become GP's variables of their names. */
static void use_ring(Call *call, const fpk_ring *ring) {
    fpk_polys *relations = NEW(fpk_polys, fpk_ring_relations, ring);
    size_t count = GET(size_t, fpk_length, relations);
    Call below = *call;
    call->relation = call->inner = NULL;
    if (count) {
        fpk_poly *relation = NEW(void, fpk_item, relations, 0);
        long variable = call->variable, is_composite = call->is_composite, own = call->generator >= 0 ? call->generator : fetch_user_var(fpk_poly_variable(relation));
        call->field = NULL, call->is_series = call->is_composite = 0, call->generator = -1;
        use_ring(call, NEW(fpk_ring, fpk_poly_ring, relation));
        call->variable = own, call->is_free = 0;
        GEN monic = liftint_shallow(from_poly(call, relation, 0));
        call->inner = call->relation, call->relation = monic;
        call->variable = variable, call->is_composite = is_composite, call->field = below.field, call->is_series = below.is_series, call->generator = below.generator;
    }
    use_characteristic(call, ring);
    call->rank = GET(size_t, fpk_ring_rank, ring), call->is_free = count < 2 && !call->inner;
}

static GEN from_poly(Call *call, const fpk_poly *f, int as_element) {
    /* It may be over one component of the ring. */
    if (call->is_composite) (call->relation ? use_ring : use_characteristic)(call, NEW(fpk_ring, fpk_poly_ring, f));
    size_t length = as_element ? 1 : GET(size_t, fpk_poly_length, f), size = call->rank * call->width;
    uint64_t *words = new_words(length * size);
    check(call, fpk_poly_get_words(call->ctx, f, words, length * size));
    GEN coefficients = cgetg(length + 1, t_VEC);
    for (size_t i = 0; i < length; i++) gel(coefficients, i + 1) = element(call, words + i * size);
    return as_element ? gel(coefficients, 1) : RgV_to_RgX(coefficients, call->variable);
}

static GEN from_rational_poly(Call *call, const fpk_rational_poly *f) {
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
    return RgV_to_RgX(coefficients, call->variable);
}

/* Two columns. A unit other than 1 is the first row. */
static GEN from_factorization(Call *call, const fpk_factorization *factors) {
    GEN unit = from_poly(call, NEW(fpk_poly, fpk_factorization_unit, factors), 0);
    size_t length = GET(size_t, fpk_factorization_length, factors), first = !gequal1(unit);
    GEN polys = const_col(first + length, unit), exponents = const_col(first + length, gen_1);
    for (size_t i = 0, held = call->held; i < length; i++, release(call, held)) {
        fpk_poly *g;
        size_t multiplicity = GET(size_t, fpk_factorization_get, factors, i, &g);
        gel(polys, first + i + 1) = from_poly(call, hold(call, g), 0);
        gel(exponents, first + i + 1) = utoi(multiplicity);
    }
    return mkmat2(polys, exponents);
}

/* The vector of what the path gives for each entry of a list, or each field of a record. */
static GEN from_items(Call *call, const void *answer, const char *path) {
    GEN found = cgetg(GET(size_t, fpk_length, answer) + 1, t_VEC);
    for (long i = 1, held = call->held; i < lg(found); i++, release(call, held))
        gel(found, i) = at_path(call, NEW(void, fpk_item, answer, i - 1), path);
    return found;
}

GEN from_answer(Call *call, const void *answer) {
    const char *kind = fpk_kind(answer);
    if (!answer) return gen_0;
    if (!strcmp(kind, "poly") || !strcmp(kind, "element")) return from_poly(call, answer, *kind == 'e');
    if (!strcmp(kind, "size") || !strcmp(kind, "flag")) return utoi(GET(size_t, fpk_size, answer));
    if (!strcmp(kind, "signed")) return stoi(GET(int64_t, fpk_signed, answer));
    if (!strcmp(kind, "local_poly")) return from_local_poly(call, answer, 0, NULL);
    if (!strcmp(kind, "int")) return from_int(call, answer);
    if (!strcmp(kind, "string") || !strcmp(kind, "ring")) return strtoGENstr(GET(const char *, fpk_text, answer));
    if (!strcmp(kind, "rational_poly")) return from_rational_poly(call, answer);
    if (!strcmp(kind, "rational")) return constant_coeff(from_rational_poly(call, answer));
    if (!strcmp(kind, "factorization")) return from_factorization(call, answer);
    if (!strcmp(kind, "ideal")) return at_path(call, answer, "generators");
    GEN parts = from_items(call, answer, "");
    if (!strcmp(kind, "root_class") && typ(gel(parts, 1)) == t_INTMOD) return mkintmod(gmael(parts, 1, 2), gel(parts, 2));
    /* A record of one field is that field. */
    return lg(parts) == 2 && strcmp(kind, "list") ? gel(parts, 1) : parts;
}

GEN at_path(Call *call, const void *answer, const char *path) {
    if (!*path) return from_answer(call, answer);
    if (!strcmp(fpk_kind(answer), "list")) return from_items(call, answer, path);
    GEN found = cgetg(1, t_VEC);
    for (const char *rest = path;; rest++) {
        size_t len = strcspn(rest, ".,");
        void *field = NEW(void, fpk_field, answer, (char *)memcpy(stack_calloc(len + 1), rest, len));
        if (rest[len] == '.' || (rest == path && !rest[len])) return at_path(call, field, rest + len + !!rest[len]);
        found = vec_append(found, from_answer(call, field));
        if (!*(rest += len)) return found;
    }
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
        infer_ring(call, gel(c, 1));
        infer_ring(call, gel(c, 2));
        if (call->relation && varncmp(varn(call->relation), varn(gel(c, 1))) > 0) call->inner = call->relation;
        if (call->relation && varncmp(varn(call->relation), varn(gel(c, 1))) < 0) call->inner = gel(c, 1);
        else call->relation = gel(c, 1);
        break;
    case t_SER:
        for (long i = 2; i < lg(c); i++) infer_ring(call, gel(c, i));
        call->series = gadd(call->series ? call->series : gen_0, zeroser(varn(c), valser(c) + (ser_isexactzero(c) ? 0 : lg(c) - 2)));
        break;
    case t_POL:
    case t_VEC:
    case t_COL:
        for (long i = lontyp[typ(c)]; i < lg(c); i++) infer_ring(call, gel(c, i));
    }
}

static fpk_ring *ring_of_factors(Call *call, GEN matrix) {
    if (lg(matrix) != 3 || !RgV_is_ZVpos(gel(matrix, 1)) || !RgV_is_ZVpos(gel(matrix, 2)))
        FAIL("modulus", "a factorization is two columns of positive integers");
    const fpk_int **bases = (const fpk_int **)new_words(nbrows(matrix));
    for (long i = 0; i < nbrows(matrix); i++) bases[i] = to_int(call, gcoeff(matrix, i + 1, 1));
    return NEW(fpk_ring, fpk_ring_unfactored, bases, (size_t *)(ZV_to_nv(gel(matrix, 2)) + 1), nbrows(matrix));
}

static fpk_ring *ring_of_digits(Call *call, GEN p, GEN k) {
    if (typ(p) != t_INT || typ(k) != t_INT) pari_err_TYPE(call->view->name, typ(p) != t_INT ? p : k);
    if (signe(k) <= 0) pari_err_DOMAIN(call->view->name, "precision", "<=", gen_0, k);
    if (cmpiu(p, 2) < 0) pari_err_PRIME(call->view->name, p);
    /* The library factors p under the budget, and would read a power of a prime as more digits. */
    fpk_ring *ring = ring_of_factors(call, to_famat_shallow(p, k));
    if (GET(size_t, fpk_ring_component_count, ring) != 1 || Z_isanypower(p, NULL)) pari_err_PRIME(call->view->name, p);
    return ring;
}

/* `modulus` is NULL, an integer, a factorization matrix, or a vector of one of those two and relations. */
static void open_ring(Call *call, GEN modulus) {
    GEN relations = call->relation ? mkvec(call->relation) : NULL, inner = call->inner;
    if (modulus && typ(modulus) == t_VEC && lg(modulus) > 2) {
        long place = typ(gel(modulus, 1)) == t_POL ? lg(modulus) - 1 : 1;
        relations = vecsplice(modulus, place), modulus = gel(modulus, place);
        for (long i = 1; i < lg(relations); i++)
            if (typ(gel(relations, i)) != t_POL) pari_err_TYPE(call->view->name, gel(relations, i));
    } else if (call->series) {
        inner = call->relation, relations = mkvec(pol_xn(maxss(valser(call->series), 0), varn(call->series)));
    }
    if (!modulus && !signe(call->n)) FAIL("request", "give a modulus, or Mod coefficients");
    if (!modulus) modulus = call->n;
    if (typ(modulus) == t_INT) modulus = to_famat_shallow(signe(modulus) > 0 ? modulus : gen_1, gen_1);
    if (typ(modulus) != t_MAT) pari_err_TYPE(call->view->name, modulus);
    call->ring = ring_of_factors(call, modulus);
    use_characteristic(call, call->ring);
    call->relation = call->inner = NULL;
    if (!relations) return;
    if (inner) {
        call->variable = varn(inner);
        call->ring = NEW(fpk_ring, fpk_ring_extend, named(call, to_poly(call, inner, ELEMENT)));
        use_ring(call, call->ring);
    }
    call->generator = call->variable = varn(gel(relations, 1));
    const fpk_poly **polys = to_polys(call, relations);
    polys[0] = named(call, (fpk_poly *)polys[0]);
    call->ring = NEW(fpk_ring, fpk_ring_quotient, polys, lg(relations) - 1);
    call->relation = gel(relations, 1), call->is_series = !!call->series;
}

/* Takes the variable of a polynomial, or of the first in a vector, unless there is one already. */
static void infer_variable(Call *call, GEN f) {
    if (call->variable < 0 && has_variable(call, f)) call->variable = varn(f);
    for (long i = 1; is_vec_t(typ(f)) && i < lg(f) && call->variable < 0; i++) infer_variable(call, gel(f, i));
}

/* The ring comes from the modulus or the coefficients. The variable is that of the first argument that has one, or else x. */
static void settle(Call *call, const View *view) {
    call->n = gen_0, call->rank = 1, call->generator = -1;
    if (view->prime) return open_field(call, view->arguments->value, ring_of_digits);
    for (const Argument *a = view->arguments; a->name; a++)
        if (a->value && (a->kind == POLY || a->kind == WHOLE || a->kind == BINOMIAL)) infer_ring(call, a->value);
    /* Slots have no polynomial but what is put in them. */
    GEN content = view->arguments->kind == INTEGER ? view->extra : NULL;
    if (content) infer_ring(call, content);
    if (view->modulus && typ(view->modulus) == t_STR) {
        call->ring = NEW(fpk_ring, fpk_ring_parse_unfactored, GSTR(view->modulus));
        call->field = NULL, call->is_series = !!call->series;
    } else {
        open_ring(call, view->modulus);
    }
    if (call->relation || view->modulus) use_ring(call, call->ring);
    if (call->is_series && (!call->relation || !RgX_is_monomial(call->relation))) pari_err_TYPE(view->name, call->series);
    call->is_composite = GET(size_t, fpk_ring_component_count, call->ring) != 1;
    call->variable = -1;
    for (const Argument *a = view->arguments; a->name; a++)
        if (a->value && a->kind != ELEMENT && a->kind != BINOMIAL) infer_variable(call, a->value);
    if (content) infer_variable(call, content);
    call->variable = maxss(call->variable, 0);
    if (call->relation && !call->field && varncmp(call->variable, varn(call->relation)) >= 0)
        pari_err_PRIORITY(call->view->name, call->relation, "<=", call->variable);
}

typedef struct {
    const char **names;
    const void **values;
    size_t len;
} Named;

static void push(Named *all, const char *name, const void *value) { all->names[all->len] = name, all->values[all->len++] = value; }

static void give(Call *call, Named *all, const char *name, Kind kind, GEN value) {
    int is_vector = is_vec_t(typ(value));
    if (kind == BINOMIAL) {
        if (typ(value) != t_VEC || lg(value) != 4) pari_err_TYPE(call->view->name, value);
        give(call, all, "a", ELEMENT, gel(value, 1));
        give(call, all, "exponent", INTEGER, gel(value, 2));
        give(call, all, "b", ELEMENT, gel(value, 3));
    } else if (kind == POLYS || (kind == WHOLE && is_vector && lg(value) > 1)) {
        const fpk_poly **polys = to_polys(call, value);
        for (long i = 0; i < maxss(lg(value) - 1, 1); i++) push(all, kind == WHOLE ? "factors" : name, polys[i]);
    } else if (kind == INTEGERS) {
        if (!is_vector) pari_err_TYPE(call->view->name, value);
        if (lg(value) == 1) push(all, name, NULL);
        for (long i = 1; i < lg(value); i++) give(call, all, name, INTEGER, gel(value, i));
    } else if (kind == INTEGER) {
        if (typ(value) != t_INT) pari_err_TYPE(call->view->name, value);
        push(all, name, signe(value) < 0 ? (void *)NEW(fpk_string, fpk_string_new, itostr(value)) : to_int(call, value));
    } else if (kind == EXACT) {
        push(all, name, call->local ? (void *)NEW(fpk_local_poly, fpk_local_poly_parse, call->local, text_of(call, value)) : to_rational_poly(call, value));
    } else {
        push(all, name, call->poly ? to_poly(call, value, kind) : (call->poly = named(call, to_poly(call, value, kind))));
    }
}

/* Only the answer knows the ring of a system. */
static void *ask_system(Call *call, GEN system) {
    if (typ(system) != t_STR) pari_err_TYPE(call->view->name, system);
    const void *text = NEW(fpk_string, fpk_string_new, GSTR(system));
    void *roots = NEW(void, fpk_ask, call->view->question, (const char *[]){"poly"}, &text, 1);
    call->ring = NEW(fpk_ring, fpk_poly_ring, NEW(void, fpk_field, roots, "poly"));
    call->generator = -1, call->variable = 0;
    use_ring(call, call->ring);
    call->is_composite = GET(size_t, fpk_ring_component_count, call->ring) != 1;
    return roots;
}

void *ask(Call *call) {
    const View *view = call->view;
    if (view->arguments->kind == SYSTEM) return ask_system(call, view->arguments->value);
    size_t room = 1;
    for (const Argument *a = view->arguments; a->name; a++) room += a->value && is_vec_t(typ(a->value)) ? lg(a->value) : 1;
    Named all = {(const char **)new_words(room), (const void **)new_words(room), 0};
    settle(call, view);
    push(&all, "modulus", call->local ? (void *)call->local : call->ring);
    for (const Argument *a = view->arguments; a->name; a++)
        if (a->value) give(call, &all, a->name, a->kind, a->value);
    /* Factors with multiplicities have no name to be asked by, so that step asks for itself. */
    if (view->step == step_contains_product) return call->poly;
    return NEW(void, fpk_ask, view->question, all.names, all.values, all.len);
}
