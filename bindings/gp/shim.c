/* The functions that factorpk.gp installs. */
#include "convert.h"
#include <stdatomic.h>

/* Shared by the threads of parapply. */
static _Atomic ulong budget = FPK_DEFAULT_BUDGET, threads = 1, memory_limit = 0;

/* An EXACT task reads its own arguments, which it gets as [f, modulus] in `extra`. */
typedef enum { EXACT, NO_SET, PAIR, LIFTS, DIVISORS, ROOTS, RADICALS, FACTORIZATIONS } Kind;

typedef struct {
    Kind kind;
    fpk_poly *f;
    void *set;
    /* The argument that is neither f, the factor to lift, nor the modulus. It may be NULL. */
    GEN extra;
} Question;

typedef GEN (*Task)(Call *call, Question *q);

WORK_OF_ONE(fpk_text)
WORK_OF_ONE(fpk_factor)
WORK_OF_ONE(fpk_is_irreducible)
WORK_OF_ONE(fpk_explain)
WORK_OF_TWO(fpk_root_multiplicity)
WORK_OF_TWO(fpk_lifts_new)
WORK_OF_TWO(fpk_lifts_nth)
WORK_OF_TWO(fpk_lifts_contains)
WORK_OF_ONE(fpk_divisors_new)
WORK_OF_TWO(fpk_divisors_nth)
WORK_OF_TWO(fpk_divisors_contains)
WORK_OF_ONE(fpk_roots_new)
WORK_OF_TWO(fpk_roots_nth)
WORK_OF_TWO(fpk_roots_contains)
WORK_OF_TWO(fpk_radicals_nth)
WORK_OF_TWO(fpk_radicals_contains)
WORK_OF_ONE(fpk_factorizations_new)
WORK_OF_TWO(fpk_factorizations_nth)

typedef struct {
    const fpk_poly *a, *b;
} Constants;

static fpk_status of_binomial(fpk_context *ctx, const Constants *c, const fpk_int *e, fpk_radicals **out) {
    return fpk_radicals_new(ctx, c->a, e, c->b, out);
}

WORK_OF_TWO(of_binomial)

/* From [a, e, b]. */
static fpk_radicals *to_radicals(Call *call, GEN f) {
    if (typ(f) != t_VEC || lg(f) != 4 || typ(gel(f, 2)) != t_INT || signe(gel(f, 2)) < 0) pari_err_TYPE(call->name, f);
    Constants constants = {to_poly(call, gel(f, 1)), to_poly(call, gel(f, 3))};
    return WORK_NEW(fpk_radicals, of_binomial, &constants, to_int(call, gel(f, 2)));
}

static GEN prepare_and_run(Call *call, Task task, Kind kind, GEN f, GEN g, GEN extra, GEN modulus) {
    if (!call->ctx) pari_err(e_MEM);
    fpk_context_set_poll(call->ctx, is_interrupted, (void *)&PARI_SIGINT_pending);
    fpk_context_set_warning_handler(call->ctx, note_warning, call);
    fpk_context_set_memory_limit(call->ctx, memory_limit);
    fpk_context_set_budget(call->ctx, budget);
    fpk_context_set_threads(call->ctx, threads);
    if (kind == EXACT) return task(call, &(Question){.extra = mkvec2(f, modulus)});
    open_ring(call, kind == PAIR ? mkvec2(f, g) : f, modulus);
    choose_variable(call, f, g);
    if (kind == RADICALS) return task(call, &(Question){kind, NULL, to_radicals(call, f), extra});
    Question q = {kind, named(call, to_meant_poly(call, f), call->variable), NULL, extra};
    if (kind == LIFTS) q.set = WORK_NEW(fpk_lifts, fpk_lifts_new, q.f, to_meant_poly(call, g));
    if (kind == DIVISORS) q.set = WORK_NEW(fpk_divisors, fpk_divisors_new, q.f, NULL);
    if (kind == ROOTS) q.set = WORK_NEW(fpk_roots, fpk_roots_new, q.f, NULL);
    if (kind == FACTORIZATIONS) q.set = WORK_NEW(fpk_factorizations, fpk_factorizations_new, q.f, NULL);
    return task(call, &q);
}

static void end_call(void *data) {
    Call *call = data;
    release(call, 0);
    fpk_free(call->ctx);
}

/* GP leaves by longjmp on errors, Ctrl-C and alarm. Here signals wait and errors are caught until
 * every handle is freed. A waiting signal cancels the library's call through the poll callback.
 * In a worker, BLOCK_SIGINT_START also puts off pthread_cancel until a cancellation point. */
static GEN guarded(const char *name, Task task, Kind kind, GEN f, GEN g, GEN extra, GEN modulus) {
    pari_sp top = avma;
    volatile GEN result = NULL, failure = NULL;
    Call *call = (Call *)stack_calloc(sizeof(Call));
    BLOCK_SIGINT_START
    call->name = name;
    call->ctx = fpk_context_new();
    pthread_cleanup_push(end_call, call);
    pari_CATCH(CATCH_ALL) { failure = pari_err_last(); }
    pari_TRY { result = prepare_and_run(call, task, kind, f, g, extra, modulus); }
    pari_ENDCATCH
    pthread_cleanup_pop(1);
    BLOCK_SIGINT_END
    if (failure) pari_err(0, failure);
    if (*call->warning) pari_warn(warner, "%s: %s", name, call->warning);
    return gerepilecopy(top, result);
}

static GEN factors(Call *call, Question *q) { return from_factorization(call, WORK_NEW(fpk_factorization, fpk_factor, q->f, NULL)); }

static GEN monic_factors(Call *call, Question *q) {
    fpk_factorization *all = WORK_NEW(fpk_factorization, fpk_factor, q->f, NULL);
    fpk_factorization *monic = NEW(fpk_factorization, fpk_factorization_monic, all);
    if (!GET(size_t, fpk_factorization_component_count, all)) return from_factorization(call, all);
    return monic ? from_factorization(call, monic) : to_famat_shallow(from_poly(call, q->f, 0), gen_1);
}

static GEN irreducible(Call *call, Question *q) { return utoi(WORK_GET(bool, fpk_is_irreducible, q->f, NULL)); }

static GEN text(Call *call, const void *handle) { return strtoGENstr(WORK_GET(const char *, fpk_text, handle, NULL)); }

static GEN explanation(Call *call, Question *q) { return text(call, WORK_NEW(fpk_explanation, fpk_explain, q->f, NULL)); }

static GEN multiplicity(Call *call, Question *q) { return utoi(WORK_GET(size_t, fpk_root_multiplicity, q->f, to_poly(call, q->extra))); }

static GEN description(Call *call, Question *q) { return text(call, q->set); }

static GEN count(Call *call, Question *q) {
    return from_int(call, q->kind == LIFTS      ? NEW(fpk_int, fpk_lifts_count, q->set)
                          : q->kind == DIVISORS ? NEW(fpk_int, fpk_divisors_count, q->set)
                          : q->kind == ROOTS    ? NEW(fpk_int, fpk_roots_count, q->set)
                          : q->kind == RADICALS ? NEW(fpk_int, fpk_radicals_count, q->set)
                                                : NEW(fpk_int, fpk_factorizations_count, q->set));
}

/* Numbered from 0. */
static GEN member(Call *call, Question *q, GEN number) {
    int held = call->held;
    if (PARI_SIGINT_pending) fpk_context_cancel(call->ctx);
    fpk_int *index = to_int(call, number);
    GEN found = q->kind == LIFTS      ? from_poly(call, WORK_NEW(fpk_poly, fpk_lifts_nth, q->set, index), 0)
                : q->kind == DIVISORS ? from_poly(call, WORK_NEW(fpk_poly, fpk_divisors_nth, q->set, index), 0)
                : q->kind == ROOTS    ? from_poly(call, WORK_NEW(fpk_poly, fpk_roots_nth, q->set, index), 1)
                : q->kind == RADICALS ? from_poly(call, WORK_NEW(fpk_poly, fpk_radicals_nth, q->set, index), 1)
                                      : from_factorization(call, WORK_NEW(fpk_factorization, fpk_factorizations_nth, q->set, index));
    release(call, held);
    return found;
}

static GEN nth(Call *call, Question *q) {
    GEN numbers = typ(q->extra) == t_VEC ? q->extra : mkvec(q->extra), found = cgetg(lg(numbers), t_VEC);
    if (!RgV_is_ZVpos(numbers)) pari_err(e_MISC, "%s: request error: members are numbered from 1", call->name);
    for (long i = 1; i < lg(numbers); i++) gel(found, i) = member(call, q, subiu(gel(numbers, i), 1));
    return typ(q->extra) == t_VEC ? found : gel(found, 1);
}

static GEN sample(Call *call, Question *q) {
    GEN size = count(call, q);
    if (!signe(size)) pari_err(e_MISC, "%s: domain error: an empty set has no member to sample", call->name);
    return member(call, q, randomi(size));
}

/* Past the budget, it gives NULL. */
static fpk_status least_roots(fpk_context *ctx, const fpk_roots *set, const size_t *limit, fpk_polys **out) {
    fpk_status status = fpk_roots_least(ctx, set, *limit, out);
    return status == FPK_ERROR_BUDGET ? FPK_OK : status;
}

WORK_OF_TWO(least_roots)

static GEN members(Call *call, Question *q) {
    if (q->extra && (typ(q->extra) != t_INT || signe(q->extra) < 0)) pari_err_TYPE(call->name, q->extra);
    GEN size = q->extra ? gmin_shallow(count(call, q), q->extra) : count(call, q);
    if (cmpiu(size, FPK_MAX_LISTED) > 0)
        pari_err(e_MISC, "%s: too_large error: %Ps members are too many to list; give a limit, or count them", call->name, size);
    if (q->kind == ROOTS && q->extra && !call->relation) {
        size_t limit = itou(size);
        fpk_polys *least = WORK_NEW(fpk_polys, least_roots, q->set, &limit);
        if (least) return from_list(call, least, 1);
        pari_warn(warner, "%s: these roots are not the least: finding those would pass the budget", call->name);
    }
    if (q->kind == ROOTS && call->relation && signe(size) && cmpii(size, count(call, q)) < 0)
        pari_warn(warner, "%s: these roots need not be the least", call->name);
    GEN found = cgetg(itos(size) + 1, t_VEC);
    for (long i = 1; i < lg(found); i++) gel(found, i) = member(call, q, utoi(i - 1));
    return q->kind == FACTORIZATIONS ? found : gen_sort_shallow(found, (void *)cmp_universal, cmp_nodata);
}

static GEN contains(Call *call, Question *q) {
    fpk_poly *h = (q->kind == ROOTS ? to_poly : to_meant_poly)(call, q->extra);
    return utoi(q->kind == LIFTS      ? WORK_GET(bool, fpk_lifts_contains, q->set, h)
                : q->kind == DIVISORS ? WORK_GET(bool, fpk_divisors_contains, q->set, h)
                : q->kind == RADICALS ? WORK_GET(bool, fpk_radicals_contains, q->set, h)
                                      : WORK_GET(bool, fpk_roots_contains, q->set, h));
}

static GEN by_degree(Call *call, Question *q) {
    GEN counts = cgetg(GET(size_t, fpk_divisors_degree, q->set) + 2, t_VEC);
    for (long i = 1, held = call->held; i < lg(counts); i++, release(call, held))
        gel(counts, i) = from_int(call, NEW(fpk_int, fpk_divisors_count_of_degree, q->set, i - 1));
    return counts;
}

static GEN classes(Call *call, Question *q) {
    GEN size = from_int(call, NEW(fpk_int, fpk_roots_class_count, q->set));
    if (cmpiu(size, FPK_MAX_LISTED) > 0)
        pari_err(e_MISC, "%s: too_large error: %Ps classes are too many to list; use fpkrootscomponents", call->name, size);
    GEN found = cgetg(itos(size) + 1, t_VEC);
    for (long i = 1, held = call->held; i < lg(found); i++, release(call, held)) {
        fpk_poly *centre;
        fpk_int *index;
        check(call, fpk_roots_class(call->ctx, q->set, i - 1, &centre, &index));
        call->handles[call->held++] = centre;
        call->handles[call->held++] = index;
        GEN r = from_poly(call, centre, 1), m = from_int(call, index);
        gel(found, i) = typ(r) == t_INTMOD ? mkintmod(gel(r, 2), m) : mkvec2(r, m);
    }
    return found;
}

/* One entry for each prime power of the modulus: its classes of roots, or else its factorization. */
static GEN components(Call *call, Question *q) {
    size_t primes = GET(size_t, fpk_ring_component_count, call->ring);
    if (primes == 1) return mkvec(q->kind == ROOTS ? classes(call, q) : factors(call, q));
    fpk_factorization *all = q->kind == ROOTS ? NULL : WORK_NEW(fpk_factorization, fpk_factor, q->f, NULL);
    GEN found = cgetg(primes + 1, t_VEC);
    for (long i = 1, held = call->held; i < lg(found); i++, release(call, held)) {
        use_characteristic(call, NEW(fpk_ring, fpk_ring_component, call->ring, i - 1));
        gel(found, i) = all ? from_factorization(call, NEW(fpk_factorization, fpk_factorization_component, all, i - 1))
                            : classes(call, &(Question){.set = NEW(fpk_roots, fpk_roots_component, q->set, i - 1)});
    }
    return found;
}

static GEN lengths(Call *call, Question *q) {
    GEN found = cgetg(GET(size_t, fpk_factorizations_length_count, q->set) + 1, t_VEC);
    for (long i = 1; i < lg(found); i++) gel(found, i) = utoi(GET(size_t, fpk_factorizations_length, q->set, i - 1));
    return found;
}

typedef struct {
    PolyList factors;
    size_t *multiplicities;
} Product;

static fpk_status has_product(fpk_context *ctx, const fpk_factorizations *set, const Product *product, bool *out) {
    const PolyList *list = &product->factors;
    return close_poly_list(list, open_poly_list(ctx, list) ?: fpk_factorizations_contains_factors(
        ctx, set, (const fpk_poly *const *)list->handles, product->multiplicities, list->len, out));
}

WORK_OF_TWO(has_product)

/* Two columns, or a vector of factors. */
static GEN contains_factors(Call *call, Question *q) {
    GEN matrix = is_vec_t(typ(q->extra)) ? mkmat2(q->extra, const_col(lg(q->extra) - 1, gen_1)) : q->extra;
    if (typ(matrix) != t_MAT || lg(matrix) != 3 || !RgV_is_ZVpos(gel(matrix, 2))) pari_err_TYPE(call->name, q->extra);
    Product product = {to_poly_list(call, gel(matrix, 1)), (size_t *)(ZV_to_nv(gel(matrix, 2)) + 1)};
    return utoi(WORK_GET(bool, has_product, q->set, &product));
}

static fpk_status count_of_length(fpk_context *ctx, const fpk_factorizations *set, const size_t *index, fpk_int **out) {
    return fpk_factorizations_count_by_length(ctx, set, *index, out);
}

WORK_OF_TWO(count_of_length)
WORK_OF_ONE(fpk_count_divisors)

static GEN by_length(Call *call, Question *q) {
    GEN counts = cgetg(GET(size_t, fpk_factorizations_length_count, q->set) + 1, t_VEC);
    for (size_t i = 0, held = call->held; i + 1 < (size_t)lg(counts); i++, release(call, held))
        gel(counts, i + 1) = from_int(call, WORK_NEW(fpk_int, count_of_length, q->set, &i));
    return counts;
}

static GEN count_divisors(Call *call, Question *q) { return from_int(call, WORK_NEW(fpk_int, fpk_count_divisors, q->f, NULL)); }

static GEN shortest(Call *call, Question *q) { return from_factorization(call, NEW(fpk_factorization, fpk_factorizations_shortest, q->set)); }

static GEN longest(Call *call, Question *q) { return from_factorization(call, NEW(fpk_factorization, fpk_factorizations_longest, q->set)); }

static GEN setting(const char *name, _Atomic ulong *place, GEN value) {
    if (value && (typ(value) != t_INT || signe(value) < 0)) pari_err_TYPE(name, value);
    if (value) *place = lgefint(value) > 3 ? ULONG_MAX : itou(value);
    return utoi(*place);
}

GEN fpkbudget(GEN steps) { return setting(__func__, &budget, steps); }
GEN fpkmemorylimit(GEN bytes) { return setting(__func__, &memory_limit, bytes); }
GEN fpkthreads(GEN n) { return setting(__func__, &threads, n); }

/* The three orders of arguments. */
#define PLAIN(name, task, kind) GEN name(GEN f, GEN m) { return guarded(__func__, task, kind, f, NULL, NULL, m); }
#define GIVEN(name, task, kind) GEN name(GEN f, GEN a, GEN m) { return guarded(__func__, task, kind, f, NULL, a, m); }
#define LISTS(name, kind) GEN name(GEN f, GEN m, GEN limit) { return guarded(__func__, members, kind, f, NULL, limit, m); }

PLAIN(fpkfactor, factors, NO_SET)
PLAIN(fpkfactormonic, monic_factors, NO_SET)
PLAIN(fpkfactorcomponents, components, NO_SET)
PLAIN(fpkisirreducible, irreducible, NO_SET)
PLAIN(fpkexplain, explanation, NO_SET)
GIVEN(fpkmultiplicity, multiplicity, NO_SET)

GEN fpklifts(GEN f, GEN g, GEN m, GEN limit) { return guarded(__func__, members, LIFTS, f, g, limit, m); }
GEN fpkliftscount(GEN f, GEN g, GEN m) { return guarded(__func__, count, LIFTS, f, g, NULL, m); }
GEN fpkliftsdescribe(GEN f, GEN g, GEN m) { return guarded(__func__, description, LIFTS, f, g, NULL, m); }
GEN fpkliftsrandom(GEN f, GEN g, GEN m) { return guarded(__func__, sample, LIFTS, f, g, NULL, m); }
GEN fpkliftsnth(GEN f, GEN g, GEN n, GEN m) { return guarded(__func__, nth, LIFTS, f, g, n, m); }
GEN fpkliftscontains(GEN f, GEN g, GEN h, GEN m) { return guarded(__func__, contains, LIFTS, f, g, h, m); }

LISTS(fpkdivisors, DIVISORS)
PLAIN(fpkdivisorscount, count_divisors, NO_SET)
PLAIN(fpkdivisorsbydegree, by_degree, DIVISORS)
PLAIN(fpkdivisorsrandom, sample, DIVISORS)
GIVEN(fpkdivisorsnth, nth, DIVISORS)
GIVEN(fpkdivisorscontains, contains, DIVISORS)

LISTS(fpkroots, ROOTS)
PLAIN(fpkrootscount, count, ROOTS)
PLAIN(fpkrootsclasses, classes, ROOTS)
PLAIN(fpkrootscomponents, components, ROOTS)
PLAIN(fpkrootsrandom, sample, ROOTS)
GIVEN(fpkrootsnth, nth, ROOTS)
GIVEN(fpkrootscontains, contains, ROOTS)

LISTS(fpkfactorizations, FACTORIZATIONS)
PLAIN(fpkfactorizationscount, count, FACTORIZATIONS)
PLAIN(fpkfactorizationslengths, lengths, FACTORIZATIONS)
PLAIN(fpkfactorizationsbylength, by_length, FACTORIZATIONS)
GIVEN(fpkfactorizationscontains, contains_factors, FACTORIZATIONS)
PLAIN(fpkfactorizationsshortest, shortest, FACTORIZATIONS)
PLAIN(fpkfactorizationslongest, longest, FACTORIZATIONS)
PLAIN(fpkfactorizationsrandom, sample, FACTORIZATIONS)
GIVEN(fpkfactorizationsnth, nth, FACTORIZATIONS)

#include "modulo.h"
#include "padic.h"
