/* The shim between GP and the library.
 *
 *   functions.c  each function that factorpk.gp installs, as a View
 *   call.c       runs a View: the handles that it holds, errors and interrupts
 *   convert.c    between PARI's objects and the library's handles
 *   local.c      the same for the p-adic questions
 *   steps.c      from an answer to what GP gets
 *
 * Any of these may raise a PARI error. answer() frees the handles first, and no error is raised while the library is on the stack. */
#ifndef SHIM_H
#define SHIM_H

#include <factorpk.h>
#include <pari/pari.h>
#include <string.h>

/* Before PARI 2.16, a series had its valuation where a p-adic number has. */
#if PARI_VERSION_CODE < PARI_VERSION(2, 16, 0)
#define valser valp
#endif

_Static_assert(sizeof(long) == sizeof(uint64_t), "PARI's words must be 64 bits");

typedef struct Call Call;
typedef GEN Step(Call *call, void *answer);

/* WHOLE is a polynomial or a vector of its coprime factors, BINOMIAL is [a, exponent, b], and SYSTEM is a string. */
typedef enum { POLY, RESIDUE, ELEMENT, POLYS, WHOLE, BINOMIAL, SYSTEM, EXACT, INTEGER, INTEGERS } Kind;

typedef struct {
    const char *name;
    Kind kind;
    GEN value;
} Argument;

/* One GP function, with what it was given. What was left out is NULL. */
typedef struct {
    const char *name, *question;
    Step *step;
    const char *path;
    /* The last has no name. */
    const Argument *arguments;
    GEN modulus, prime, digits;
    /* What only the step needs, such as an index. */
    GEN extra;
} View;

struct Call {
    const View *view;
    fpk_context *ctx;
    void **handles;
    size_t held, room;
    char warning[256];
    fpk_ring *ring;
    /* The field of a p-adic question, unless that is about an exact polynomial over Q_p. */
    fpk_local_field *local;
    size_t rank, width;
    /* A ring is free if it is (Z/n)[z] modulo one polynomial. Otherwise its elements are polynomials over Z. */
    int is_composite, is_free;
    /* The second is that of the last generator, or -1 if the ring's own name for it tells. */
    long variable, generator;
    /* The characteristic. Over an extension also its relation, and an element of f's finite field if it has one. */
    GEN n, relation, field;
    /* In a tower, the relation of the first step. */
    GEN inner;
    /* O(t^n), for the least n among coefficients that are series. Elements are then given as series too. */
    GEN series;
    int is_series;
    /* The first polynomial among the arguments. */
    fpk_poly *poly;
};

GEN answer(const View *view);
void check(Call *call, fpk_status status);
#define FAIL(code, message, ...) pari_err(e_MISC, "%s: " code " error: " message, call->view->name, ##__VA_ARGS__)

/* Keeps a handle until the call ends, or until release() is given a count from before it. */
void *hold(Call *call, void *handle);
void release(Call *call, size_t held);

/* What a library function writes to its last argument, and the same for a handle. */
#define GET(type, function, ...) ({ type written; check(call, function(call->ctx, __VA_ARGS__, &written)); written; })
#define NEW(type, function, ...) ((type *)hold(call, GET(type *, function, __VA_ARGS__)))

void *ask(Call *call);
fpk_int *to_int(Call *call, GEN n);
fpk_poly *to_poly(Call *call, GEN f, Kind kind);
const fpk_poly **to_polys(Call *call, GEN polys);
GEN from_answer(Call *call, const void *answer);
GEN at_path(Call *call, const void *answer, const char *path);

const char *text_of(Call *call, GEN c);
void open_field(Call *call, GEN f, fpk_ring *ring_of_digits(Call *, GEN, GEN));
GEN prime_of(Call *call);
GEN from_local_poly(Call *call, const fpk_local_poly *f, int as_element, const long *digits);
GEN with_digits(Call *call, const void *record, const char *name);

Step step_value, step_text, step_members, step_nth, step_sample, step_contains, step_contains_product, step_parts, step_monic, step_components;
Step step_principal, step_split, step_join, step_padic_factors, step_padic_roots, step_invariants, step_basis, step_quotient;
Step step_slopes, step_undecided, step_weierstrass, step_decode, step_encode, step_matrix;

#endif
