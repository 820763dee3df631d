/* From an answer to what a GP function gives. views.txt says which function takes which step. */
#include "shim.h"

GEN step_value(Call *call, void *answer) { return at_path(call, answer, call->view->path); }

GEN step_text(Call *call, void *answer) { return strtoGENstr(GET(const char *, fpk_text, answer)); }

static int is_kind(const void *answer, const char *kind) { return !strcmp(fpk_kind(answer), kind); }

GEN step_members(Call *call, void *set) {
    GEN limit = call->view->extra, count = at_path(call, set, "count");
    if (limit && (typ(limit) != t_INT || signe(limit) < 0)) pari_err_TYPE(call->view->name, limit);
    GEN size = limit ? gmin_shallow(count, limit) : count;
    if (cmpiu(size, FPK_MAX_LISTED) > 0) FAIL("too_large", "%Ps members are too many to list; give a limit, or count them", size);
    GEN found = from_answer(call, NEW(void, fpk_set_list, set, itou(size)));
    return is_kind(set, "factorizations") || is_kind(set, "ideals") ? found : gen_sort_shallow(found, (void *)cmp_universal, cmp_nodata);
}

/* Applies a function to the extra argument or, if that is a vector of them, to each. */
static GEN each(Call *call, void *answer, int is_many, GEN function(Call *, void *, GEN)) {
    GEN given = is_many ? call->view->extra : mkvec(call->view->extra), found = cgetg(lg(given), t_VEC);
    for (long i = 1, held = call->held; i < lg(found); i++, release(call, held)) {
        if (PARI_SIGINT_pending) fpk_context_cancel(call->ctx);
        gel(found, i) = function(call, answer, gel(given, i));
    }
    return is_many ? found : gel(found, 1);
}

static GEN member(Call *call, void *set, GEN number) {
    if (typ(number) != t_INT || signe(number) <= 0) FAIL("request", "members are numbered from 1");
    return from_answer(call, NEW(void, fpk_set_nth, set, to_int(call, subiu(number, 1))));
}

GEN step_nth(Call *call, void *set) { return each(call, set, typ(call->view->extra) == t_VEC, member); }

/* It follows setrand. */
GEN step_sample(Call *call, void *set) {
    GEN count = at_path(call, set, "count");
    if (!signe(count)) FAIL("domain", "an empty set has no member to sample");
    return member(call, set, addiu(randomi(count), 1));
}

GEN step_contains(Call *call, void *answer) {
    GEN given = call->view->extra;
    if (is_kind(answer, "ideals")) {
        given = is_vec_t(typ(given)) ? given : mkvec(given);
        return utoi(GET(bool, fpk_set_contains, answer, NEW(fpk_ideal, fpk_ideal_new, call->poly, to_polys(call, given), lg(given) - 1)));
    }
    fpk_poly *h = to_poly(call, given, is_kind(answer, "roots") ? ELEMENT : POLY);
    if (is_kind(answer, "ideal")) return utoi(GET(bool, fpk_ideal_contains, answer, h));
    return utoi(is_kind(answer, "gcd") ? GET(bool, fpk_gcd_contains, answer, h) : GET(bool, fpk_set_contains, answer, h));
}

GEN step_contains_product(Call *call, void *f) {
    GEN given = call->view->extra, matrix = is_vec_t(typ(given)) ? mkmat2(given, const_col(lg(given) - 1, gen_1)) : given;
    if (typ(matrix) != t_MAT || lg(matrix) != 3 || !RgV_is_ZVpos(gel(matrix, 2))) pari_err_TYPE(call->view->name, given);
    size_t *multiplicities = (size_t *)(ZV_to_nv(gel(matrix, 2)) + 1);
    return utoi(GET(bool, fpk_has_factorization, f, to_polys(call, gel(matrix, 1)), multiplicities, nbrows(matrix)));
}

GEN step_monic(Call *call, void *factors) {
    void *monic = call->is_composite ? NEW(void, fpk_field, factors, "monic") : factors;
    return monic ? from_answer(call, monic) : to_famat_shallow(from_answer(call, call->poly), gen_1);
}

/* A prime power is its own one component. */
GEN step_components(Call *call, void *answer) {
    return call->is_composite ? step_value(call, NEW(void, fpk_field, answer, "components")) : mkvec(step_value(call, answer));
}

/* The answer is not wanted. Finding it has split the ring's modulus. */
GEN step_parts(Call *call, void *answer) { return (void)answer, from_answer(call, NEW(void, fpk_ring_modulus_parts, call->ring)); }

GEN step_principal(Call *call, void *ideal) {
    void *found = NEW(void, fpk_field, ideal, "principal");
    if (!found) FAIL("domain", "no one polynomial generates the ideal; use fpkideal");
    return from_answer(call, found);
}

static GEN split(Call *call, void *parts, GEN a) { return from_answer(call, NEW(fpk_polys, fpk_split, parts, to_poly(call, a, ELEMENT))); }

GEN step_split(Call *call, void *parts) { return each(call, parts, typ(call->view->extra) == t_VEC, split); }

static GEN join(Call *call, void *parts, GEN residues) {
    return from_answer(call, NEW(fpk_poly, fpk_join, parts, to_polys(call, residues), lg(residues) - 1));
}

static int is_vector_of_vectors(GEN r) { return is_vec_t(typ(r)) && lg(r) > 1 && is_vec_t(typ(gel(r, 1))); }

GEN step_join(Call *call, void *parts) { return each(call, parts, is_vector_of_vectors(call->view->extra), join); }

static GEN decode(Call *call, void *slots, GEN a) { return from_answer(call, NEW(fpk_polys, fpk_decode, slots, to_poly(call, a, ELEMENT))); }

GEN step_decode(Call *call, void *slots) { return each(call, slots, typ(call->view->extra) == t_VEC, decode); }

static GEN encode(Call *call, void *slots, GEN values) {
    const fpk_poly **polys = to_polys(call, values);
    return from_answer(call, NEW(fpk_poly, fpk_encode, slots, polys, lg(values) - 1));
}

GEN step_encode(Call *call, void *slots) { return each(call, slots, is_vector_of_vectors(call->view->extra), encode); }

GEN step_matrix(Call *call, void *ideal) {
    GEN rows = step_value(call, ideal);
    if (lg(rows) == 1) return zeromatcopy(0, GET(size_t, fpk_poly_length, call->poly) - 1);
    for (long i = 1; i < lg(rows); i++) settyp(gel(rows, i), t_COL);
    return settyp(rows, t_MAT), shallowtrans(rows);
}

/* c + O(p^(k + more)). */
static GEN to_padic(Call *call, GEN c, long more) { return gadd(c, zeropadic_shallow(prime_of(call), itos(call->view->digits) + more)); }

/* The column of one field of each record in a list, with its digits. */
static GEN each_with_digits(Call *call, void *list, const char *name) {
    GEN column = cgetg(GET(size_t, fpk_length, list) + 1, t_COL);
    for (long i = 1, held = call->held; i < lg(column); i++, release(call, held)) gel(column, i) = with_digits(call, NEW(void, fpk_item, list, i - 1), name);
    return column;
}

static void warn(Call *call, const char *warning) {
    if (!*call->warning) snprintf(call->warning, sizeof call->warning, "%s", warning);
}

GEN step_padic_factors(Call *call, void *found) {
    if (call->local) {
        if (vecsearch(vecsort0(at_path(call, found, "factors.irreducible"), NULL, 0), gen_0, NULL))
            warn(call, "the known digits do not decide whether each factor is irreducible; see fpkpadicfields");
        return mkmat2(each_with_digits(call, NEW(void, fpk_field, found, "factors"), "poly"), shallowtrans(at_path(call, found, "factors.multiplicity")));
    }
    GEN polys = at_path(call, found, "factors.poly");
    for (long i = 1; i < lg(polys); i++) {
        GEN g = gel(polys, i);
        for (long j = 2; j < lg(g); j++) gel(g, j) = to_padic(call, gel(g, j), j == lg(g) - 1 ? Z_pval(gel(g, j), call->view->prime) : 0);
    }
    return mkmat2(shallowtrans(polys), shallowtrans(at_path(call, found, "factors.multiplicity")));
}

/* By the lowest digit in which two roots differ, which is the order of polrootspadic for a monic f. */
static int by_digits(void *p, GEN a, GEN b) {
    if (gequal(a, b)) return 0;
    GEN place = powis(p, Q_pval(gsub(a, b), p));
    return cmpii(modii(gfloor(gdiv(a, place)), p), modii(gfloor(gdiv(b, place)), p));
}

GEN step_undecided(Call *call, void *found) {
    void *discs = call->local ? NEW(void, fpk_field, found, "undecided") : NULL;
    if (!discs) return mkmat2(cgetg(1, t_COL), cgetg(1, t_COL));
    return mkmat2(each_with_digits(call, discs, "centre"), shallowtrans(at_path(call, discs, "most")));
}

GEN step_padic_roots(Call *call, void *found) {
    if (call->local) {
        void *roots = NEW(void, fpk_field, found, "roots");
        if (nbrows(step_undecided(call, found))) warn(call, "some lifts may have more roots; see fpkrootspadicundecided");
        return strcmp(call->view->path, "value") ? shallowtrans(step_value(call, roots)) : each_with_digits(call, roots, "value");
    }
    GEN roots = at_path(call, found, "roots.value"), column = step_value(call, NEW(void, fpk_field, found, "roots"));
    for (long i = 1; i < lg(column) && !strcmp(call->view->path, "value"); i++) gel(column, i) = to_padic(call, gel(column, i), 0);
    return shallowtrans(vecpermute(column, gen_indexsort(roots, call->view->prime, by_digits)));
}

GEN step_invariants(Call *call, void *found) {
    if (!NEW(void, fpk_field, found, "discriminant_valuation")) FAIL("domain", "f must be exact, squarefree and p-integral, with a leading coefficient prime to p");
    return step_value(call, found);
}

GEN step_basis(Call *call, void *found) {
    GEN basis = at_path(call, found, "basis");
    GEN pi = call->local ? from_local_poly(call, NEW(void, fpk_field, found, "uniformizer"), 1, NULL) : call->view->prime;
    for (long i = 1; i < lg(basis); i++) gel(basis, i) = i == 1 ? gen_1 : gdiv(gmael(basis, i, 1), powgi(pi, gmael(basis, i, 2)));
    return basis;
}

/* One that is not known stays an empty string. */
GEN step_slopes(Call *call, void *found) {
    GEN slopes = at_path(call, found, "slopes");
    for (long i = 1; i < lg(slopes); i++) {
        const char *text = GSTR(gel(slopes, i));
        if (*text) gel(slopes, i) = strcmp(text, "inf") ? gp_read_str(text) : mkoo();
    }
    return slopes;
}

GEN step_weierstrass(Call *call, void *found) { return mkvec3(with_digits(call, found, "poly"), at_path(call, found, "degree"), at_path(call, found, "mu")); }

GEN step_quotient(Call *call, void *zeta) {
    GEN pair = step_value(call, zeta);
    return gdiv(gel(pair, 1), gel(pair, 2));
}
