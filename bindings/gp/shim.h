/* The shim between GP and the library.
 *
 *   functions.c  each function that factorpk.gp installs, as a View
 *   call.c       runs a View: the handles that it holds, errors and interrupts
 *   convert.c    between PARI's objects and the library's handles
 *   steps.c      from an answer to what GP gets
 *
 * Any of these may raise a PARI error. answer() frees the handles first, and no error is raised while the library is on the stack. */
#ifndef SHIM_H
#define SHIM_H

#include <factorpk.h>
#include <pari/pari.h>
#include <string.h>

_Static_assert(sizeof(long) == sizeof(uint64_t), "PARI's words must be 64 bits");

typedef struct Call Call;
typedef GEN Step(Call *call, void *answer);

/* WHOLE is a polynomial or a vector of its coprime factors, and BINOMIAL is [a, exponent, b]. */
typedef enum { POLY, RESIDUE, ELEMENT, POLYS, WHOLE, BINOMIAL, EXACT, INTEGER } Kind;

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
    size_t rank, width;
    int is_composite;
    long variable;
    /* The characteristic. Over an extension also its relation, and an element of f's finite field if it has one. */
    GEN n, relation, field;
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

Step step_value, step_text, step_members, step_nth, step_sample, step_contains, step_contains_product, step_monic, step_components;
Step step_principal, step_split, step_join, step_padic_factors, step_padic_roots, step_invariants, step_basis, step_quotient;

#endif
