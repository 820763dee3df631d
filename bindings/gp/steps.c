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
    return is_kind(set, "factorizations") ? found : gen_sort_shallow(found, (void *)cmp_universal, cmp_nodata);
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
    fpk_poly *h = to_poly(call, call->view->extra, is_kind(answer, "roots") ? ELEMENT : POLY);
    return utoi(is_kind(answer, "gcd") ? GET(bool, fpk_gcd_contains, answer, h) : GET(bool, fpk_set_contains, answer, h));
}

GEN step_contains_product(Call *call, void *set) {
    GEN given = call->view->extra, matrix = is_vec_t(typ(given)) ? mkmat2(given, const_col(lg(given) - 1, gen_1)) : given;
    if (typ(matrix) != t_MAT || lg(matrix) != 3 || !RgV_is_ZVpos(gel(matrix, 2))) pari_err_TYPE(call->view->name, given);
    size_t *multiplicities = (size_t *)(ZV_to_nv(gel(matrix, 2)) + 1);
    return utoi(GET(bool, fpk_factorizations_contains_factors, set, to_polys(call, gel(matrix, 1)), multiplicities, nbrows(matrix)));
}

GEN step_monic(Call *call, void *factors) {
    void *monic = call->is_composite ? NEW(void, fpk_field, factors, "monic") : factors;
    return monic ? from_answer(call, monic) : to_famat_shallow(from_answer(call, call->poly), gen_1);
}

/* A prime power is its own one component. */
GEN step_components(Call *call, void *answer) {
    return call->is_composite ? step_value(call, NEW(void, fpk_field, answer, "components")) : mkvec(step_value(call, answer));
}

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

GEN step_join(Call *call, void *parts) {
    GEN r = call->view->extra;
    return each(call, parts, is_vec_t(typ(r)) && lg(r) > 1 && is_vec_t(typ(gel(r, 1))), join);
}

/* c + O(p^(k + more)). */
static GEN to_padic(Call *call, GEN c, long more) { return gadd(c, zeropadic_shallow(call->view->prime, itos(call->view->digits) + more)); }

GEN step_padic_factors(Call *call, void *found) {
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

GEN step_padic_roots(Call *call, void *found) {
    GEN roots = at_path(call, found, "roots.value"), column = step_value(call, NEW(void, fpk_field, found, "roots"));
    for (long i = 1; i < lg(column) && !strcmp(call->view->path, "value"); i++) gel(column, i) = to_padic(call, gel(column, i), 0);
    return shallowtrans(vecpermute(column, gen_indexsort(roots, call->view->prime, by_digits)));
}

GEN step_invariants(Call *call, void *found) {
    if (!NEW(void, fpk_field, found, "index_valuation")) FAIL("domain", "f must be squarefree and p-integral, with a leading coefficient prime to p");
    return step_value(call, found);
}

GEN step_basis(Call *call, void *found) {
    GEN basis = from_answer(call, found);
    for (long i = 1; i < lg(basis); i++) gel(basis, i) = i == 1 ? gen_1 : gdiv(gmael(basis, i, 1), powii(call->view->prime, gmael(basis, i, 2)));
    return basis;
}

GEN step_quotient(Call *call, void *zeta) {
    GEN pair = step_value(call, zeta);
    return gdiv(gel(pair, 1), gel(pair, 2));
}
