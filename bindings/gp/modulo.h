/* The questions modulo a polynomial. This is a part of shim.c. GP has its own sums, remainders and values. */

WORK_OF_TWO(fpk_inverse)
WORK_OF_TWO(fpk_bezout_new)
WORK_OF_TWO(fpk_gcd_new)

WORK_OF_ONE(fpk_poly_inverse)

static GEN unit_inverse(Call *call, Question *q) { return from_poly(call, WORK_NEW(fpk_poly, fpk_poly_inverse, q->f, NULL), 0); }

static GEN inverse(Call *call, Question *q) { return from_poly(call, WORK_NEW(fpk_poly, fpk_inverse, q->f, to_meant_poly(call, q->extra)), 0); }

static GEN bezout_identity(Call *call, Question *q) {
    fpk_bezout *found = WORK_NEW(fpk_bezout, fpk_bezout_new, q->f, to_meant_poly(call, q->extra));
    fpk_poly *u, *v;
    check(call, fpk_bezout_cofactors(call->ctx, found, &u, &v));
    call->handles[call->held++] = u;
    call->handles[call->held++] = v;
    return mkvec4(from_poly(call, u, 0), from_poly(call, v, 0), from_poly(call, NEW(fpk_poly, fpk_bezout_reduced_resultant, found), 1),
                  from_poly(call, NEW(fpk_poly, fpk_bezout_resultant, found), 1));
}

static fpk_gcd *ideal_of(Call *call, Question *q) { return WORK_NEW(fpk_gcd, fpk_gcd_new, q->f, to_meant_poly(call, q->extra)); }

static GEN generators(Call *call, Question *q) { return from_polys(call, NEW(fpk_polys, fpk_gcd_generators, ideal_of(call, q))); }

static GEN principal(Call *call, Question *q) {
    fpk_poly *found = NEW(fpk_poly, fpk_gcd_principal, ideal_of(call, q));
    if (!found) pari_err(e_MISC, "%s: domain error: no one polynomial generates the ideal; use fpkideal", call->name);
    return from_poly(call, found, 0);
}

/* The ring is read off both polynomials. */
#define OF_PAIR(name, task) GEN name(GEN f, GEN g, GEN m) { return guarded(__func__, task, PAIR, f, g, g, m); }
GEN fpkinverse(GEN a, GEN f, GEN m) { return guarded(__func__, f ? inverse : unit_inverse, f ? PAIR : NO_SET, a, f, f, m); }
OF_PAIR(fpkbezout, bezout_identity)
OF_PAIR(fpkideal, generators)
OF_PAIR(fpkgcd, principal)

static fpk_status of_factors(fpk_context *ctx, const PolyList *list, fpk_splitting **out) {
    return close_poly_list(list, open_poly_list(ctx, list) ?: fpk_splitting_from_factors(ctx, (const fpk_poly *const *)list->handles, list->len, out));
}

static fpk_status of_order(fpk_context *ctx, const fpk_ring *ring, const size_t *m, fpk_splitting **out) { return fpk_slots(ctx, ring, *m, out); }

static fpk_status joined(fpk_context *ctx, const fpk_splitting *parts, const PolyList *list, fpk_poly **out) {
    return close_poly_list(list, open_poly_list(ctx, list) ?: fpk_join(ctx, parts, (const fpk_poly *const *)list->handles, list->len, out));
}

static fpk_status idempotent_at(fpk_context *ctx, const fpk_splitting *parts, const size_t *index, fpk_poly **out) {
    return fpk_splitting_idempotent(ctx, parts, *index, out);
}

WORK_OF_ONE(of_factors)
WORK_OF_TWO(of_order)
WORK_OF_TWO(joined)
WORK_OF_TWO(idempotent_at)
WORK_OF_ONE(fpk_splitting_new)
WORK_OF_TWO(fpk_split)

/* From [[F, argument], modulus], where F is a polynomial or a vector of coprime factors. */
static fpk_splitting *open_splitting(Call *call, Question *q) {
    GEN F = gmael(q->extra, 1, 1);
    int is_list = is_vec_t(typ(F)) && lg(F) > 1;
    open_ring(call, F, gel(q->extra, 2));
    choose_variable(call, is_list ? gel(F, 1) : F, NULL);
    if (!is_list) return WORK_NEW(fpk_splitting, fpk_splitting_new, to_meant_poly(call, F), NULL);
    PolyList list = to_poly_list(call, F);
    return WORK_NEW(fpk_splitting, of_factors, &list, NULL);
}

static GEN primary_components(Call *call, Question *q) { return from_polys(call, NEW(fpk_polys, fpk_splitting_components, open_splitting(call, q))); }

static GEN idempotents(Call *call, Question *q) {
    fpk_splitting *parts = open_splitting(call, q);
    GEN found = cgetg(GET(size_t, fpk_polys_length, NEW(fpk_polys, fpk_splitting_components, parts)) + 1, t_VEC);
    for (size_t i = 0, held = call->held; i + 1 < (size_t)lg(found); i++, release(call, held))
        gel(found, i + 1) = from_poly(call, WORK_NEW(fpk_poly, idempotent_at, parts, &i), 0);
    return found;
}

/* A vector of elements shares one product tree. */
static GEN split_each(Call *call, Question *q) {
    fpk_splitting *parts = open_splitting(call, q);
    GEN a = gmael(q->extra, 1, 2), elements = typ(a) == t_VEC ? a : mkvec(a), found = cgetg(lg(elements), t_VEC);
    for (long i = 1, held = call->held; i < lg(found); i++, release(call, held))
        gel(found, i) = from_polys(call, WORK_NEW(fpk_polys, fpk_split, parts, to_poly(call, gel(elements, i))));
    return typ(a) == t_VEC ? found : gel(found, 1);
}

static GEN join_each(Call *call, Question *q) {
    fpk_splitting *parts = open_splitting(call, q);
    GEN r = gmael(q->extra, 1, 2);
    if (!is_vec_t(typ(r))) pari_err_TYPE(call->name, r);
    int is_many = lg(r) > 1 && is_vec_t(typ(gel(r, 1)));
    GEN rows = is_many ? r : mkvec(r), found = cgetg(lg(rows), t_VEC);
    for (long i = 1, held = call->held; i < lg(found); i++, release(call, held)) {
        if (!is_vec_t(typ(gel(rows, i)))) pari_err_TYPE(call->name, gel(rows, i));
        PolyList list = to_poly_list(call, gel(rows, i));
        gel(found, i) = from_poly(call, WORK_NEW(fpk_poly, joined, parts, &list), 0);
    }
    return is_many ? found : gel(found, 1);
}

static GEN galois_slots(Call *call, Question *q) {
    GEN order = gel(q->extra, 1);
    if (typ(order) != t_INT || signe(order) < 0) pari_err_TYPE(call->name, order);
    size_t m = lgefint(order) > 3 ? SIZE_MAX : itou(order);
    open_ring(call, gen_0, gel(q->extra, 2));
    choose_variable(call, gen_0, NULL);
    fpk_splitting *parts = WORK_NEW(fpk_splitting, of_order, call->ring, &m);
    GEN polys = from_polys(call, NEW(fpk_polys, fpk_splitting_components, parts)), exponents = cgetg(lg(polys), t_VEC);
    for (long i = 1; i < lg(polys); i++) gel(exponents, i) = utoi(GET(size_t, fpk_splitting_exponent, parts, i - 1));
    return mkvec2(polys, exponents);
}

static GEN on_splitting(const char *name, Task task, GEN F, GEN argument, GEN m) {
    pari_sp top = avma;
    return gerepileupto(top, guarded(name, task, EXACT, mkvec2(F, argument), NULL, NULL, m));
}

GEN fpkprimary(GEN f, GEN m) { return on_splitting(__func__, primary_components, f, gen_0, m); }
GEN fpkidempotents(GEN F, GEN m) { return on_splitting(__func__, idempotents, F, gen_0, m); }
GEN fpksplit(GEN F, GEN a, GEN m) { return on_splitting(__func__, split_each, F, a, m); }
GEN fpkjoin(GEN F, GEN r, GEN m) { return on_splitting(__func__, join_each, F, r, m); }
GEN fpkslots(GEN order, GEN m) { return guarded(__func__, galois_slots, EXACT, order, NULL, NULL, m); }

/* The roots of a*x^e + b, for a first argument [a, e, b]. */
LISTS(fpkradicals, RADICALS)
PLAIN(fpkradicalscount, count, RADICALS)
PLAIN(fpkradicalsrandom, sample, RADICALS)
GIVEN(fpkradicalsnth, nth, RADICALS)
GIVEN(fpkradicalscontains, contains, RADICALS)
