/* factorpk: factor polynomials, and count their divisors and roots, modulo prime powers.
 * Licence: MIT or Apache-2.0. This file is generated from src/ffi by `make generate`.
 *
 * These rules hold for every function, so each one's comment adds only what is its own.
 *
 * Arguments  The context comes first, then inputs (a length follows its pointer), then outputs.
 *            A NULL context means the defaults, and loses the error message. An array of
 *            length 0 may be NULL. Text is UTF-8 and ends in NUL. Inputs are only borrowed.
 * Status     FPK_OK is 0. Outputs are written only on success. After a failure,
 *            fpk_context_error names the cause, and every handle is still good.
 *            FPK_ERROR_REQUEST: a NULL, a handle of the wrong kind or of another ring, an
 *            index out of range, or a short buffer. Any call that computes may also give
 *            FPK_ERROR_CANCELLED, and any that allocates FPK_ERROR_TOO_LARGE, for want
 *            of memory.
 * Handles    Every handle that a function writes is new and yours: pass it to fpk_free. None
 *            depends on another, so free them in any order. All but the context are immutable
 *            and may be shared between threads. Give each thread its own context. A handle
 *            of the wrong kind is an error, but one that has been freed is undefined.
 * Threads    No function is a cancellation point: pthread_cancel waits until the call
 *            returns. fpk_context_cancel makes it return soon.
 * Words      A large integer is an array of 64-bit words, least significant first, as from
 *            mpz_export(words, &count, -1, 8, 0, 0, n).
 * Elements   An element of a ring, such as a root, is a constant fpk_poly.
 */

#ifndef FACTORPK_H
#define FACTORPK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The budget of a new context.
#define FPK_DEFAULT_BUDGET 10000000

// The most members of a set that the command line and the bindings list at once.
#define FPK_MAX_LISTED 1048576

// The resultant of f and g, and u*f + v*g = their reduced resultant.
typedef struct fpk_bezout fpk_bezout;

// The settings of calls, and the last error message.
typedef struct fpk_context fpk_context;

// A cyclic factor of the group of the slots.
typedef struct fpk_dimension fpk_dimension;

// A disc in which some lifts may have roots that others lack.
typedef struct fpk_disc fpk_disc;

// The monic divisors of a polynomial, 1 included, numbered by ascending degree.
typedef struct fpk_divisors fpk_divisors;

// Why a polynomial is or is not irreducible. The text is for people, and may change.
typedef struct fpk_explanation fpk_explanation;

// A unit times the product of each factor to its multiplicity.
typedef struct fpk_factorization fpk_factorization;

// All factorizations of the monic part of a polynomial. Each also carries the unit and the power of p.
typedef struct fpk_factorizations fpk_factorizations;

// A family of lifts. Its text describes the members, and may change.
typedef struct fpk_family fpk_family;

// The ideal (f, g).
typedef struct fpk_gcd fpk_gcd;

// The ideal (f, g), and how it comes from f and g.
typedef struct fpk_gcd_cofactors fpk_gcd_cofactors;

// Where the roots lift, branch or die. It is for people, and may change.
typedef struct fpk_hensel_steps fpk_hensel_steps;

// An ideal of R[x]/f. In a batch, a member of a set has only its generators and its size.
typedef struct fpk_ideal fpk_ideal;

// The ideals of R[x]/f, or the self-dual ones.
typedef struct fpk_ideals fpk_ideals;

// The components of a splitting, and for each the element that is 1 modulo it and 0 modulo the others.
typedef struct fpk_idempotents fpk_idempotents;

// An integer that is not negative: a count, an index or a modulus.
typedef struct fpk_int fpk_int;

// A triangular basis over Z_p of the maximal order of Q_p[x]/f.
typedef struct fpk_integral_basis fpk_integral_basis;

// The lifts of a factor. Its text is the count and a compact description.
typedef struct fpk_lifts fpk_lifts;

// A triangular basis of the maximal order of K[x]/f, over the integers of a local field K.
typedef struct fpk_local_basis fpk_local_basis;

// A factor over a local field. For inexact input, each claim is true of every lift.
typedef struct fpk_local_factor fpk_local_factor;

// A unit times powers of factors, over a local field.
typedef struct fpk_local_factorization fpk_local_factorization;

// Q_p, a finite extension of it, or F_q((t)), with the digits that are wanted. Its relations are exact.
typedef struct fpk_local_field fpk_local_field;

// A polynomial or a series over a local field, exact or with O-terms. An element is a constant one.
typedef struct fpk_local_poly fpk_local_poly;

// A root in a local field, which every lift has.
typedef struct fpk_local_root fpk_local_root;

// The roots of a polynomial in a local field.
typedef struct fpk_local_roots fpk_local_roots;

// The tree of key polynomials and Newton polygons behind the factors. It is for people, and may change.
typedef struct fpk_padic_explanation fpk_padic_explanation;

// A rational unit times powers of irreducibles of Q_p[x], which are known to k digits.
typedef struct fpk_padic_factorization fpk_padic_factorization;

// The roots of a polynomial in Q_p, modulo p^k.
typedef struct fpk_padic_roots fpk_padic_roots;

// When a sequence starts to repeat, and after how many terms.
typedef struct fpk_period fpk_period;

// A polynomial over a ring. Its text is like "x^2 + 3*x + 1".
typedef struct fpk_poly fpk_poly;

// A list of polynomials. Its text has semicolons between them.
typedef struct fpk_polys fpk_polys;

// The roots of a*x^e + b over Z/n. A member may pass the budget, and the count never does.
typedef struct fpk_radicals fpk_radicals;

// An exact polynomial over Q. A rational number is a constant one. Its text is like "(x^2 - 3)/2".
typedef struct fpk_rational_poly fpk_rational_poly;

// A finite product of chain rings, such as Z/n, a Galois ring or Z[i]/(10). Its text is the modulus with its
// factors spelled out.
typedef struct fpk_ring fpk_ring;

// The roots of a polynomial. Its text is the count and the classes.
typedef struct fpk_roots fpk_roots;

// Any kind of set: lifts, divisors, roots, radicals, factorizations or ideals. Cast a handle of those to it.
typedef struct fpk_set fpk_set;

// Coprime factors of a polynomial, ready for the Chinese remainder maps. Make it once, and use it often.
typedef struct fpk_splitting fpk_splitting;

// A text. Read it with fpk_str.
typedef struct fpk_string fpk_string;

// A series as the uniformizer to the power mu, times a distinguished polynomial, times a unit.
typedef struct fpk_weierstrass fpk_weierstrass;

// The numbers N_k of roots of a polynomial modulo p^k, for all k >= 0.
typedef struct fpk_zeta fpk_zeta;

// FPK_OK or an error. Later releases may add numbers, and never reuse one.
typedef int fpk_status;

// Called on the calling thread about once a millisecond, with what the call is doing and the steps
// of the budget spent. It returns 0 to go on, or anything else to cancel. It must return: it may
// neither throw nor longjmp. It runs in the host's rounding mode.
typedef int (*fpk_poll)(void *data, const char *phase, uint64_t steps);

// Called on the calling thread for input that is legal, but may not be what was meant. The text lasts
// until it returns. It must return: it may neither throw nor longjmp.
typedef void (*fpk_warning_handler)(void *data, const char *warning);

// What a text is in its question; see fpk_polys_parse.
typedef int fpk_role;

// Success.
#define FPK_OK 0

// The call itself is malformed.
#define FPK_ERROR_REQUEST 1

// Text that is not a polynomial or a modulus.
#define FPK_ERROR_PARSE 2

// A modulus that gives no supported ring.
#define FPK_ERROR_MODULUS 3

// The question has no answer for this input, as for the factors of 0.
#define FPK_ERROR_DOMAIN 4

// The input or the answer is past a limit on size, or the call is out of memory.
#define FPK_ERROR_TOO_LARGE 5

// A search ran out of steps; see fpk_context_set_budget.
#define FPK_ERROR_BUDGET 6

// The operation is not offered over this ring.
#define FPK_ERROR_UNSUPPORTED 7

// The poll callback, fpk_context_cancel or the time limit stopped the call.
#define FPK_ERROR_CANCELLED 8

// A defect in the library. Please report it.
#define FPK_ERROR_INTERNAL 9

// A polynomial or an element, as fpk_poly_parse reads it.
#define FPK_ROLE_VALUE 0

// A polynomial for which a constant makes no sense, as the one whose roots are wanted. If its only
// letter is one that was chosen for the generator, as z is in GF(16), the generator gets another.
#define FPK_ROLE_SUBJECT 1

// A divisor, or the like. A polynomial in the generator alone must be a reduced element.
#define FPK_ROLE_DIVISOR 2

// An element, such as a root.
#define FPK_ROLE_ELEMENT 3

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The name of a status, such as "too_large". The text is static.
const char *fpk_status_name(fpk_status status);

// The library's version, such as "0.1.0". The text is static.
const char *fpk_version(void);

// A context with the default budget, one thread and the seed 0. NULL if the system refuses the memory.
fpk_context *fpk_context_new(void);

// The message of the last call that failed, or the empty string. It belongs to the context, and
// lasts until the next failure.
const char *fpk_context_error(const fpk_context *ctx);

// Sets the steps that each call may spend in searches that have no polynomial bound. A step is
// about a microsecond. Like every setter, it fails if ctx is NULL or in use.
fpk_status fpk_context_set_budget(fpk_context *ctx, uint64_t steps);

// Restarts the sequence of random samples. With a NULL context, every sample is the first.
fpk_status fpk_context_set_seed(fpk_context *ctx, uint64_t seed);

// Sets the most threads that a call uses, the caller's included. None outlives its call.
fpk_status fpk_context_set_threads(fpk_context *ctx, size_t threads);

// Cancels each call that runs for longer than this. 0 means no limit.
fpk_status fpk_context_set_time_limit(fpk_context *ctx, uint64_t microseconds);

// Makes each call fail with FPK_ERROR_TOO_LARGE if it would hold more bytes than this at once. Its
// result counts, and its arguments do not. 0 means no limit.
fpk_status fpk_context_set_memory_limit(fpk_context *ctx, size_t bytes);

// Sets the poll callback, or removes it if poll is NULL. data is passed on and never read.
fpk_status fpk_context_set_poll(fpk_context *ctx, fpk_poll poll, void *data);

// Has the poll callback wait at least this long between two calls, for a host to which a call is costly.
fpk_status fpk_context_set_poll_interval(fpk_context *ctx,
                                         uint64_t microseconds);

// Sets the callback for warnings, or removes it if handler is NULL. data is passed on and never read.
fpk_status fpk_context_set_warning_handler(fpk_context *ctx,
                                           fpk_warning_handler handler,
                                           void *data);

// Makes the running call, or else the next one that computes, fail with FPK_ERROR_CANCELLED.
// After that the context works again. Any thread or signal handler may call this.
void fpk_context_cancel(fpk_context *ctx);

// Frees any handle. NULL is allowed. No call may be using the handle, or use it afterwards.
void fpk_free(void *handle);

// The text of any handle. It belongs to the handle, and lasts until that is freed.
// It is the empty string for NULL, or if memory runs out. A huge text is better had from fpk_text.
const char *fpk_str(const void *handle);

// The text that fpk_str gives, made in a call that polls and keeps to the memory limit. It belongs
// to the handle, and is not to be freed.
fpk_status fpk_text(fpk_context *ctx, const void *handle, const char **out);

// The kind of any handle, such as "poly", "element", "int", "size", "flag", "string" or "list", or the name of
// a record. The text is static. It is the empty string for NULL.
const char *fpk_kind(const void *handle);

// The number of distinct factors.
fpk_status fpk_factorization_length(fpk_context *ctx,
                                    const fpk_factorization *factors,
                                    size_t *out);

// The number of coefficients: the degree plus 1, or 0 for 0.
fpk_status fpk_poly_length(fpk_context *ctx, const fpk_poly *f, size_t *out);

// Writes the integers of f, each in [0, n), and zeros after them. len is at least length * rank.
// FPK_ERROR_TOO_LARGE if one does not fit.
fpk_status fpk_poly_get_int64(fpk_context *ctx, const fpk_poly *f, int64_t *integers, size_t len);

// The same as words. len is at least length * rank * width, from fpk_ring_rank and fpk_ring_width.
fpk_status fpk_poly_get_words(fpk_context *ctx, const fpk_poly *f, uint64_t *words, size_t len);

// The name of f's variable. It belongs to f, and is the empty string if f is not a polynomial.
const char *fpk_poly_variable(const fpk_poly *f);

// The name of f's variable. It belongs to f, and is the empty string if f is not such a polynomial.
const char *fpk_rational_poly_variable(const fpk_rational_poly *f);

// FPK_ERROR_DOMAIN if value is negative.
fpk_status fpk_int_from_int64(fpk_context *ctx, int64_t value, fpk_int **out);

// The integer with these words.
fpk_status fpk_int_from_words(fpk_context *ctx, const uint64_t *words, size_t len, fpk_int **out);

// Reads an integer expression such as "10^100". FPK_ERROR_PARSE, or FPK_ERROR_DOMAIN if it is negative.
fpk_status fpk_int_parse(fpk_context *ctx,
                         const char *text,
                         fpk_int **out);

// FPK_ERROR_TOO_LARGE if n does not fit.
fpk_status fpk_int_get_int64(fpk_context *ctx, const fpk_int *n, int64_t *out);

// The number of words in n, which is 0 for 0.
fpk_status fpk_int_word_count(fpk_context *ctx, const fpk_int *n, size_t *out);

// Writes the words of n, and zeros after them. len is at least fpk_int_word_count.
fpk_status fpk_int_get_words(fpk_context *ctx, const fpk_int *n, uint64_t *words, size_t len);

// A copy of the text, as an argument for fpk_ask.
fpk_status fpk_string_new(fpk_context *ctx, const char *text, fpk_string **out);

// Answers one line of the batch protocol, as `factorpk batch` does, with the context's settings. A request that
// fails has its error in the answer, and the status is still FPK_OK.
fpk_status fpk_batch(fpk_context *ctx,
                     const char *line,
                     fpk_string **out);

// The table of questions as JSON: their arguments, the records of their answers, their help and an example.
fpk_status fpk_describe(fpk_context *ctx,
                        fpk_string **out);

// Reads a modulus such as "81", "2^3*5^2", "2^3, z^2+z+1" or "GF(9)". Factors that are spelled out are used.
// FPK_ERROR_PARSE; FPK_ERROR_MODULUS if it is below 2 or gives no supported ring; FPK_ERROR_BUDGET if it could not
// be factored.
fpk_status fpk_ring_parse(fpk_context *ctx,
                          const char *modulus,
                          fpk_ring **out);

// The ring that the text of a polynomial states, as "x^2 = 1 (mod 8)" does, or NULL if it states none.
// FPK_ERROR_DOMAIN if two moduli in it disagree.
fpk_status fpk_ring_stated_in(fpk_context *ctx,
                              const char *text,
                              fpk_ring **out);

// Z/n. FPK_ERROR_MODULUS if n < 2; FPK_ERROR_BUDGET if it could not be factored.
fpk_status fpk_ring_from_int64(fpk_context *ctx, int64_t n, fpk_ring **out);

// As fpk_ring_parse, but for Z/n only a short search for factors is made. Arithmetic, powers, inverses, resultants
// and gcds need no primes. Any other function first factors n, and may fail with FPK_ERROR_BUDGET. Until then the
// ring has 0 components.
fpk_status fpk_ring_parse_unfactored(fpk_context *ctx,
                                     const char *modulus,
                                     fpk_ring **out);

// The same for the arguments of fpk_ring_from_factors.
fpk_status fpk_ring_unfactored(fpk_context *ctx,
                               const fpk_int *const *bases,
                               const size_t *exponents,
                               size_t len,
                               fpk_ring **out);

// A list of integers: the coprime parts of n that are known, ascending. It is empty once n is factored.
fpk_status fpk_ring_modulus_parts(fpk_context *ctx,
                                  const fpk_ring *ring,
                                  void **out);

// Z/n for the n with these words. It fails as fpk_ring_from_int64 does.
fpk_status fpk_ring_from_words(fpk_context *ctx, const uint64_t *words, size_t len, fpk_ring **out);

// Z/n for n = the product of bases[i]^exponents[i]. The bases need be neither prime nor distinct. It fails as
// fpk_ring_from_int64 does.
fpk_status fpk_ring_from_factors(fpk_context *ctx,
                                 const fpk_int *const *bases,
                                 const size_t *exponents,
                                 size_t len,
                                 fpk_ring **out);

// B[z]/relation, where B is the relation's ring and z is its variable. B is Z/n or a Galois ring.
// FPK_ERROR_MODULUS unless the quotient is a finite product of chain rings.
fpk_status fpk_ring_extend(fpk_context *ctx, const fpk_poly *relation, fpk_ring **out);

// The same with several relations.
fpk_status fpk_ring_quotient(fpk_context *ctx,
                             const fpk_poly *const *relations,
                             size_t len,
                             fpk_ring **out);

// The monic polynomial that the last generator is a root of, in that letter and over the ring below. It is NULL
// for Z/n.
fpk_status fpk_ring_relation(fpk_context *ctx,
                             const fpk_ring *ring,
                             fpk_poly **out);

// All that fpk_ring_quotient needs to make this ring. There is more than the first if it is not free over the ring
// below.
fpk_status fpk_ring_relations(fpk_context *ctx,
                              const fpk_ring *ring,
                              fpk_polys **out);

// The least n > 0 that is 0 in the ring.
fpk_status fpk_ring_characteristic(fpk_context *ctx, const fpk_ring *ring, fpk_int **out);

// The number of integers in an element: 1 for Z/n, and otherwise the degree of the relation.
fpk_status fpk_ring_rank(fpk_context *ctx, const fpk_ring *ring, size_t *out);

// The number of words in the characteristic, and so in each integer of fpk_poly_get_words.
fpk_status fpk_ring_width(fpk_context *ctx, const fpk_ring *ring, size_t *out);

// The number of chain rings that it is the product of.
fpk_status fpk_ring_component_count(fpk_context *ctx, const fpk_ring *ring, size_t *out);

// One of those, by ascending prime.
fpk_status fpk_ring_component(fpk_context *ctx, const fpk_ring *ring, size_t index, fpk_ring **out);

// Reads a polynomial. FPK_ERROR_PARSE; FPK_ERROR_DOMAIN for a denominator that is not a unit, or a Mod of another
// ring.
fpk_status fpk_poly_parse(fpk_context *ctx,
                          const fpk_ring *ring,
                          const char *text,
                          fpk_poly **out);

// Reads an fpk_string, or takes an fpk_poly, as a further polynomial of f's question. FPK_ERROR_PARSE if it has
// another variable than f.
fpk_status fpk_poly_read(fpk_context *ctx,
                         const fpk_poly *f,
                         const void *further,
                         fpk_role role,
                         fpk_poly **out);

// From integers of either sign, constant term first. Each coefficient takes fpk_ring_rank of them.
fpk_status fpk_poly_from_int64(fpk_context *ctx,
                               const fpk_ring *ring,
                               const int64_t *integers,
                               size_t len,
                               fpk_poly **out);

// The same from len words, which hold len/width integers of width words each. They need not be reduced. negative
// is NULL, or has a flag for each integer.
fpk_status fpk_poly_from_words(fpk_context *ctx,
                               const fpk_ring *ring,
                               const uint64_t *words,
                               size_t len,
                               size_t width,
                               const bool *negative,
                               fpk_poly **out);

// A copy of f in another variable. FPK_ERROR_REQUEST if that is not a plain name.
fpk_status fpk_poly_with_variable(fpk_context *ctx,
                                  const fpk_poly *f,
                                  const char *name,
                                  fpk_poly **out);

// Whether f's variable was written or given. If not, f fits a question in any variable.
fpk_status fpk_poly_is_named(fpk_context *ctx, const fpk_poly *f, bool *out);

// The ring of f's coefficients.
fpk_status fpk_poly_ring(fpk_context *ctx, const fpk_poly *f, fpk_ring **out);

// Whether two polynomials over one ring have the same coefficients.
fpk_status fpk_poly_equal(fpk_context *ctx, const fpk_poly *f, const fpk_poly *g, bool *out);

// The sum of two polynomials over one ring.
fpk_status fpk_poly_add(fpk_context *ctx, const fpk_poly *f, const fpk_poly *g, fpk_poly **out);

// Their difference.
fpk_status fpk_poly_sub(fpk_context *ctx, const fpk_poly *f, const fpk_poly *g, fpk_poly **out);

// Their product.
fpk_status fpk_poly_mul(fpk_context *ctx, const fpk_poly *f, const fpk_poly *g, fpk_poly **out);

// The quotient and the remainder. The divisor's leading coefficient must be a unit. f = quotient*g + remainder.
// FPK_ERROR_DOMAIN unless g's leading coefficient is a unit.
fpk_status fpk_poly_div_rem(fpk_context *ctx,
                            const fpk_poly *f,
                            const fpk_poly *g,
                            fpk_poly **quotient,
                            fpk_poly **remainder);

// A power modulo another polynomial. The exponent may be negative. f^exponent mod g. It fails as fpk_poly_div_rem
// does.
fpk_status fpk_poly_pow_mod(fpk_context *ctx,
                            const fpk_poly *f,
                            const fpk_int *exponent,
                            const fpk_poly *g,
                            fpk_poly **out);

// The value at a constant. f(point). FPK_ERROR_DOMAIN if the point is not a constant.
fpk_status fpk_poly_evaluate(fpk_context *ctx,
                             const fpk_poly *f,
                             const fpk_poly *point,
                             fpk_poly **out);

// The inverse of f among the polynomials over its ring. FPK_ERROR_DOMAIN if f is not a unit.
fpk_status fpk_poly_inverse(fpk_context *ctx, const fpk_poly *f, fpk_poly **out);

// The number of polynomials.
fpk_status fpk_polys_length(fpk_context *ctx, const fpk_polys *list, size_t *out);

// One of them.
fpk_status fpk_polys_get(fpk_context *ctx, const fpk_polys *list, size_t index, fpk_poly **out);

// Reads the len texts of one question, each in its role. They share one variable, and a second is FPK_ERROR_PARSE.
// The results are over the same ring, with the letters that were settled on.
fpk_status fpk_polys_parse(fpk_context *ctx,
                           const fpk_ring *ring,
                           const char *const *texts,
                           const fpk_role *roles,
                           size_t len,
                           fpk_polys **out);

// Reads a polynomial. FPK_ERROR_PARSE; FPK_ERROR_DOMAIN for a denominator 0, or a Mod or O term.
fpk_status fpk_rational_poly_parse(fpk_context *ctx, const char *text, fpk_rational_poly **out);

// From integers of either sign, constant term first.
fpk_status fpk_rational_poly_from_int64(fpk_context *ctx,
                                        const int64_t *integers,
                                        size_t len,
                                        fpk_rational_poly **out);

// The same from len words, which hold len/width integers of width words each. negative is NULL, or has a flag for
// each integer.
fpk_status fpk_rational_poly_from_words(fpk_context *ctx,
                                        const uint64_t *words,
                                        size_t len,
                                        size_t width,
                                        const bool *negative,
                                        fpk_rational_poly **out);

// f/n. FPK_ERROR_DOMAIN if n is 0.
fpk_status fpk_rational_poly_over(fpk_context *ctx,
                                  const fpk_rational_poly *f,
                                  const fpk_int *n,
                                  fpk_rational_poly **out);

// A copy of f in another variable. FPK_ERROR_REQUEST if that is not a plain name.
fpk_status fpk_rational_poly_with_variable(fpk_context *ctx,
                                           const fpk_rational_poly *f,
                                           const char *name,
                                           fpk_rational_poly **out);

// The number of coefficients: the degree plus 1, or 0 for 0.
fpk_status fpk_rational_poly_length(fpk_context *ctx, const fpk_rational_poly *f, size_t *out);

// The number of words in the largest numerator, and at least 1.
fpk_status fpk_rational_poly_width(fpk_context *ctx, const fpk_rational_poly *f, size_t *out);

// The least common denominator of the coefficients.
fpk_status fpk_rational_poly_denominator(fpk_context *ctx,
                                         const fpk_rational_poly *f,
                                         fpk_int **out);

// Writes the magnitudes of the coefficients times that denominator, and zeros after them. len is at least length *
// width.
fpk_status fpk_rational_poly_get_words(fpk_context *ctx,
                                       const fpk_rational_poly *f,
                                       uint64_t *words,
                                       size_t len);

// Writes whether each coefficient is negative. len is at least the length.
fpk_status fpk_rational_poly_get_signs(fpk_context *ctx,
                                       const fpk_rational_poly *f,
                                       bool *negative,
                                       size_t len);

// One factorization into irreducibles. Over a prime power each is monic, or is p. Over a composite modulus each is
// a unit at all primes but one. FPK_ERROR_DOMAIN if f is 0, or is 0 at a prime that divides the modulus once;
// FPK_ERROR_BUDGET.
fpk_status fpk_factor(fpk_context *ctx,
                      const fpk_poly *f,
                      fpk_factorization **out);

// The unit, which may have a positive degree.
fpk_status fpk_factorization_unit(fpk_context *ctx,
                                  const fpk_factorization *factors,
                                  fpk_poly **out);

// One factor and its multiplicity. They ascend by degree, then by coefficients from the top.
fpk_status fpk_factorization_get(fpk_context *ctx,
                                 const fpk_factorization *factors,
                                 size_t index,
                                 fpk_poly **factor,
                                 size_t *multiplicity);

// The number of prime powers in a composite modulus, or 0 for any other.
fpk_status fpk_factorization_component_count(fpk_context *ctx,
                                             const fpk_factorization *factors,
                                             size_t *out);

// The factorization modulo one of those prime powers.
fpk_status fpk_factorization_component(fpk_context *ctx,
                                       const fpk_factorization *factors,
                                       size_t index,
                                       fpk_factorization **out);

// For a monic f and a composite modulus, a product of two or more monic polynomials if the degrees of the
// components allow one. Otherwise it writes NULL.
fpk_status fpk_factorization_monic(fpk_context *ctx,
                                   const fpk_factorization *factors,
                                   fpk_factorization **out);

// Whether the polynomial is irreducible. That is, neither 0 nor a unit, with a unit in every product that gives
// it. FPK_ERROR_BUDGET.
fpk_status fpk_is_irreducible(fpk_context *ctx,
                              const fpk_poly *f,
                              bool *out);

// Why the polynomial is or is not irreducible. It gives the Newton polygon, the method, and a factor or the reason
// that there is none. FPK_ERROR_BUDGET.
fpk_status fpk_explain(fpk_context *ctx,
                       const fpk_poly *f,
                       fpk_explanation **out);

// The answer that is explained.
fpk_status fpk_explanation_is_irreducible(fpk_context *ctx, const fpk_explanation *why, bool *out);

// A proper factor. It writes NULL for an irreducible, a unit or 0.
fpk_status fpk_explanation_factor(fpk_context *ctx, const fpk_explanation *why, fpk_poly **out);

// The monic divisors that are congruent to a given factor modulo p. The factor g is made monic modulo p.
// FPK_ERROR_DOMAIN if it is 0 there; FPK_ERROR_BUDGET.
fpk_status fpk_lifts_new(fpk_context *ctx,
                         const fpk_poly *f,
                         const fpk_poly *g,
                         fpk_lifts **out);

// The number of families in the compact description.
fpk_status fpk_lifts_family_count(fpk_context *ctx, const fpk_lifts *set, size_t *out);

// One family. Modulo each prime power, a lift is a product of one polynomial for each block, and a block's
// families are disjoint.
fpk_status fpk_lifts_family(fpk_context *ctx,
                            const fpk_lifts *set,
                            size_t index,
                            fpk_family **out);

// What the family's members are modulo p, over the prime-power ring that they lie in.
fpk_status fpk_family_block(fpk_context *ctx, const fpk_family *family, fpk_poly **out);

// All monic divisors, 1 included, counted by degree. FPK_ERROR_DOMAIN if f is 0; FPK_ERROR_BUDGET.
fpk_status fpk_divisors_new(fpk_context *ctx, const fpk_poly *f, fpk_divisors **out);

// A degree that no divisor exceeds.
fpk_status fpk_divisors_degree(fpk_context *ctx, const fpk_divisors *set, size_t *out);

// The number of divisors of one degree.
fpk_status fpk_divisors_count_of_degree(fpk_context *ctx,
                                        const fpk_divisors *set,
                                        size_t degree,
                                        fpk_int **out);

// The number of monic divisors alone. It answers even if their table by degree is too large.
fpk_status fpk_count_divisors(fpk_context *ctx, const fpk_poly *f, fpk_int **out);

// All roots of f, which may be 0, as maximal classes.
fpk_status fpk_roots_new(fpk_context *ctx, const fpk_poly *f, fpk_roots **out);

// The solutions of congruences that are parted by semicolons, commas or "and", modulo the least common multiple of
// their moduli.
fpk_status fpk_roots_of_system(fpk_context *ctx,
                               const char *text,
                               fpk_roots **out);

// The least min(limit, count) roots, ascending. FPK_ERROR_BUDGET; FPK_ERROR_UNSUPPORTED for a part of the roots
// over an extension of Z/n.
fpk_status fpk_roots_least(fpk_context *ctx,
                           const fpk_roots *set,
                           size_t limit,
                           fpk_polys **out);

// The number of maximal classes of roots.
fpk_status fpk_roots_class_count(fpk_context *ctx, const fpk_roots *set, fpk_int **out);

// One of those disjoint classes. Over Z/n it is all integers that are residue mod modulus. Over another ring,
// modulus is the index q^j of the ideal (p^j) or (psi^j) that the class is a coset of.
fpk_status fpk_roots_class(fpk_context *ctx,
                           const fpk_roots *set,
                           size_t index,
                           fpk_poly **residue,
                           fpk_int **modulus);

// The number of prime powers in a composite modulus, or 0 for any other.
fpk_status fpk_roots_component_count(fpk_context *ctx, const fpk_roots *set, size_t *out);

// The roots modulo one of those prime powers.
fpk_status fpk_roots_component(fpk_context *ctx,
                               const fpk_roots *set,
                               size_t index,
                               fpk_roots **out);

// The greatest m such that (x - root)^m divides the polynomial. FPK_ERROR_DOMAIN if f is 0 or r is not a constant.
fpk_status fpk_root_multiplicity(fpk_context *ctx,
                                 const fpk_poly *f,
                                 const fpk_poly *r,
                                 size_t *out);

// The roots of a*x^exponent + b over Z/n, for an exponent of any size. FPK_ERROR_DOMAIN if a or b is not a
// constant; FPK_ERROR_UNSUPPORTED over an extension of Z/n.
fpk_status fpk_radicals_new(fpk_context *ctx,
                            const fpk_poly *a,
                            const fpk_int *e,
                            const fpk_poly *b,
                            fpk_radicals **out);

// From text such as "x^(10^100) = 5". FPK_ERROR_PARSE; FPK_ERROR_DOMAIN if it is no binomial.
fpk_status fpk_radicals_parse(fpk_context *ctx,
                              const fpk_ring *ring,
                              const char *text,
                              fpk_radicals **out);

// Every factorization into monic irreducibles, and their lengths. Modulo a composite, the leading coefficient must
// be a unit, and the factors are the monic polynomials that are no product of two such. FPK_ERROR_DOMAIN if f is
// 0; FPK_ERROR_BUDGET; FPK_ERROR_UNSUPPORTED for any other leading coefficient.
fpk_status fpk_factorizations_new(fpk_context *ctx,
                                  const fpk_poly *f,
                                  fpk_factorizations **out);

// The number of distinct lengths. A factorization's length counts its monic factors with multiplicity.
fpk_status fpk_factorizations_length_count(fpk_context *ctx,
                                           const fpk_factorizations *set,
                                           size_t *out);

// One of those lengths, which ascend.
fpk_status fpk_factorizations_length(fpk_context *ctx,
                                     const fpk_factorizations *set,
                                     size_t index,
                                     size_t *out);

// The number of members that have one of those lengths. FPK_ERROR_TOO_LARGE for a table past the limits.
fpk_status fpk_factorizations_count_by_length(fpk_context *ctx,
                                              const fpk_factorizations *set,
                                              size_t index,
                                              fpk_int **out);

// One with the fewest factors.
fpk_status fpk_factorizations_shortest(fpk_context *ctx,
                                       const fpk_factorizations *set,
                                       fpk_factorization **out);

// One with the most factors.
fpk_status fpk_factorizations_longest(fpk_context *ctx,
                                      const fpk_factorizations *set,
                                      fpk_factorization **out);

// Whether the factors[i]^multiplicities[i], in any order, are a member. The unit and the power of p may be left
// out. FPK_ERROR_BUDGET if a factor could not be proved irreducible.
fpk_status fpk_factorizations_contains_factors(fpk_context *ctx,
                                               const fpk_factorizations *set,
                                               const fpk_poly *const *factors,
                                               const size_t *multiplicities,
                                               size_t len,
                                               bool *out);

// Whether some factors are one of the factorizations. It needs no count. They are given as to
// fpk_factorizations_contains_factors.
fpk_status fpk_has_factorization(fpk_context *ctx,
                                 const fpk_poly *f,
                                 const fpk_poly *const *factors,
                                 const size_t *multiplicities,
                                 size_t len,
                                 bool *out);

// The same for a product as text, such as "(x + 3)(x + 6)^2".
fpk_status fpk_factorizations_contains_product(fpk_context *ctx,
                                               const fpk_factorizations *set,
                                               const char *text,
                                               bool *out);

// The reduced inverse modulo another polynomial, or else the inverse in R[x]. If there is none, the error says
// why. The reduced inverse of f modulo g. If there is none, FPK_ERROR_DOMAIN, and the message shows a common
// factor mod p.
fpk_status fpk_inverse(fpk_context *ctx,
                       const fpk_poly *f,
                       const fpk_poly *g,
                       fpk_poly **out);

// The resultant, and the least constant u*f + v*g. The leading coefficients may be zero divisors.
fpk_status fpk_bezout_new(fpk_context *ctx, const fpk_poly *f, const fpk_poly *g, fpk_bezout **out);

// Sylvester's determinant, at the degrees that the two have over the ring.
fpk_status fpk_bezout_resultant(fpk_context *ctx, const fpk_bezout *bezout, fpk_poly **out);

// The generator of the constants in the ideal (f, g). Over Z/n it is a divisor of n, or 0.
fpk_status fpk_bezout_reduced_resultant(fpk_context *ctx, const fpk_bezout *bezout, fpk_poly **out);

// The cofactors of f and of g.
fpk_status fpk_bezout_cofactors(fpk_context *ctx,
                                const fpk_bezout *bezout,
                                fpk_poly **u,
                                fpk_poly **v);

// The gcd, or the canonical generators of the ideal (f, g).
fpk_status fpk_gcd_new(fpk_context *ctx, const fpk_poly *f, const fpk_poly *g, fpk_gcd **out);

// The reduced strong Groebner basis, by ascending degree.
fpk_status fpk_gcd_generators(fpk_context *ctx, const fpk_gcd *gcd, fpk_polys **out);

// The gcd, or NULL if no one polynomial generates the ideal.
fpk_status fpk_gcd_principal(fpk_context *ctx, const fpk_gcd *gcd, fpk_poly **out);

// Whether h lies in the ideal.
fpk_status fpk_gcd_contains(fpk_context *ctx, const fpk_gcd *gcd, const fpk_poly *h, bool *out);

// The Chinese remainder maps for the primary components of a polynomial, or for given coprime factors. The primary
// components of f, in the order of fpk_factor. FPK_ERROR_DOMAIN if f is 0 modulo a prime.
fpk_status fpk_splitting_new(fpk_context *ctx,
                             const fpk_poly *f,
                             fpk_splitting **out);

// These components, in this order. FPK_ERROR_DOMAIN if two are not coprime; the message says which.
fpk_status fpk_splitting_from_factors(fpk_context *ctx,
                                      const fpk_poly *const *factors,
                                      size_t len,
                                      fpk_splitting **out);

// The splitting of Phi_m in Galois order. Its components are the minimal polynomials of zeta^j, where zeta is a
// root of the first. FPK_ERROR_DOMAIN if p divides m; FPK_ERROR_UNSUPPORTED for a composite modulus.
fpk_status fpk_slots(fpk_context *ctx,
                     const fpk_ring *ring,
                     size_t m,
                     fpk_splitting **out);

// The components.
fpk_status fpk_splitting_components(fpk_context *ctx,
                                    const fpk_splitting *splitting,
                                    fpk_polys **out);

// The j of one slot. FPK_ERROR_REQUEST unless the splitting is from fpk_slots.
fpk_status fpk_splitting_exponent(fpk_context *ctx,
                                  const fpk_splitting *splitting,
                                  size_t index,
                                  size_t *out);

// The element that is 1 modulo one component, and 0 modulo the others.
fpk_status fpk_splitting_idempotent(fpk_context *ctx,
                                    const fpk_splitting *splitting,
                                    size_t index,
                                    fpk_poly **out);

// An element modulo each component.
fpk_status fpk_split(fpk_context *ctx,
                     const fpk_splitting *splitting,
                     const fpk_poly *element,
                     fpk_polys **out);

// The reduced element with given residues.
fpk_status fpk_join(fpk_context *ctx,
                    const fpk_splitting *splitting,
                    const fpk_poly *const *residues,
                    size_t len,
                    fpk_poly **out);

// The same slots, with these generators for the hypercube. fpk_encode and fpk_decode then take the slots as the
// products of their powers, with the last exponent running fastest. FPK_ERROR_DOMAIN if they make no hypercube.
fpk_status fpk_splitting_with_generators(fpk_context *ctx,
                                         const fpk_splitting *splitting,
                                         const int64_t *generators,
                                         size_t len,
                                         fpk_splitting **out);

// The number of cyclic factors in the hypercube of the slots.
fpk_status fpk_splitting_dimension_count(fpk_context *ctx,
                                         const fpk_splitting *splitting,
                                         size_t *out);

// One of them.
fpk_status fpk_splitting_dimension(fpk_context *ctx,
                                   const fpk_splitting *splitting,
                                   size_t index,
                                   fpk_dimension **out);

// The value of an element in each slot of Phi_m. That is element(x^j), modulo the first component of slots. The
// splitting is from fpk_slots, and serves for any number of elements.
fpk_status fpk_decode(fpk_context *ctx,
                      const fpk_splitting *splitting,
                      const fpk_poly *element,
                      fpk_polys **out);

// The reduced element with a given value in each slot of Phi_m.
fpk_status fpk_encode(fpk_context *ctx,
                      const fpk_splitting *splitting,
                      const fpk_poly *const *values,
                      size_t len,
                      fpk_poly **out);

// element(x^exponent) modulo Phi_m, for an exponent prime to m. It moves the value of the slot j*exponent to the
// slot j. FPK_ERROR_DOMAIN if the exponent is not prime to m.
fpk_status fpk_automorphism(fpk_context *ctx,
                            const fpk_poly *element,
                            size_t m,
                            int64_t exponent,
                            fpk_poly **out);

// The same for the m of these slots, whose Phi_m is made ready once.
fpk_status fpk_splitting_automorphism(fpk_context *ctx,
                                      const fpk_splitting *splitting,
                                      const fpk_poly *element,
                                      int64_t exponent,
                                      fpk_poly **out);

// One ideal modulo the polynomial: its canonical generators, size, type, annihilator, dual and generator matrix.
// FPK_ERROR_DOMAIN unless the leading coefficient of f is a unit.
fpk_status fpk_ideal_new(fpk_context *ctx,
                         const fpk_poly *f,
                         const fpk_poly *const *generators,
                         size_t len,
                         fpk_ideal **out);

// The rows of fpk_ideal_matrix, each as the polynomial with those coefficients.
fpk_status fpk_ideal_rows(fpk_context *ctx, const fpk_ideal *ideal, fpk_polys **out);

// Whether h lies in the ideal.
fpk_status fpk_ideal_contains(fpk_context *ctx,
                              const fpk_ideal *ideal,
                              const fpk_poly *h,
                              bool *out);

// Whether two lists generate the same ideal modulo the polynomial.
fpk_status fpk_ideal_equal(fpk_context *ctx, const fpk_ideal *a, const fpk_ideal *b, bool *out);

// The sum of two ideals modulo the polynomial.
fpk_status fpk_ideal_sum(fpk_context *ctx, const fpk_ideal *a, const fpk_ideal *b, fpk_ideal **out);

// The product of two ideals modulo the polynomial.
fpk_status fpk_ideal_product(fpk_context *ctx,
                             const fpk_ideal *a,
                             const fpk_ideal *b,
                             fpk_ideal **out);

// The intersection of two ideals modulo the polynomial.
fpk_status fpk_ideal_intersection(fpk_context *ctx,
                                  const fpk_ideal *a,
                                  const fpk_ideal *b,
                                  fpk_ideal **out);

// All ideals modulo the polynomial, counted by size. For x^n - 1 they are the cyclic codes. Its leading
// coefficient must be a unit. With self_dual, it takes only those that are their own duals. FPK_ERROR_BUDGET for
// that, and for k > 3.
fpk_status fpk_ideals_new(fpk_context *ctx,
                          const fpk_poly *f,
                          bool self_dual,
                          fpk_ideals **out);

// The number of ideals alone. It answers even if their table by size is too large.
fpk_status fpk_count_ideals(fpk_context *ctx, const fpk_poly *f, bool self_dual, fpk_int **out);

// The least preperiod s and period t with x^(s+t) = x^s modulo the polynomial, or those of an element or a linear
// recurrence. This one is for x. The len primes, of which there may be none, are factors of q^d - 1 that need not
// be searched for.
fpk_status fpk_period_new(fpk_context *ctx,
                          const fpk_poly *f,
                          const fpk_int *const *primes,
                          size_t len,
                          fpk_period **out);

// The same for the powers of an element.
fpk_status fpk_period_of_element(fpk_context *ctx,
                                 const fpk_poly *f,
                                 const fpk_poly *element,
                                 const fpk_int *const *primes,
                                 size_t len,
                                 fpk_period **out);

// The same for the recurrence with the characteristic polynomial f, given its first deg f terms.
fpk_status fpk_period_of_recurrence(fpk_context *ctx,
                                    const fpk_poly *f,
                                    const fpk_poly *const *initial,
                                    size_t terms,
                                    const fpk_int *const *primes,
                                    size_t len,
                                    fpk_period **out);

// Whether the polynomial is primitive modulo p: irreducible there, with a root that generates the units of its
// field. The primes are as for fpk_period_new.
fpk_status fpk_is_primitive(fpk_context *ctx,
                            const fpk_poly *f,
                            const fpk_int *const *primes,
                            size_t len,
                            bool *out);

// The factors over the local field that the modulus names: Q_p to k digits for p^k, an extension for "p^k, T", or
// F_p((t)) for "p, t^k". Every digit is right, and with O-terms it is so in every lift. FPK_ERROR_DOMAIN if f is
// 0; FPK_ERROR_MODULUS for a composite modulus; FPK_ERROR_UNSUPPORTED for an extension of Z/p^k, which needs an
// fpk_local_field.
fpk_status fpk_padic_factor(fpk_context *ctx,
                            const fpk_rational_poly *f,
                            const fpk_ring *ring,
                            fpk_padic_factorization **out);

// The rational number that is left over.
fpk_status fpk_padic_factorization_unit(fpk_context *ctx,
                                        const fpk_padic_factorization *factors,
                                        fpk_rational_poly **out);

// The number of distinct factors. Two of them may agree to all k digits.
fpk_status fpk_padic_factorization_length(fpk_context *ctx,
                                          const fpk_padic_factorization *factors,
                                          size_t *out);

// One factor. Its leading coefficient is exactly a power of p, and the others lie in [0, p^k).
fpk_status fpk_padic_factorization_get(fpk_context *ctx,
                                       const fpk_padic_factorization *factors,
                                       size_t index,
                                       fpk_rational_poly **factor,
                                       size_t *multiplicity);

// The ramification index and the residue degree of that factor's field.
fpk_status fpk_padic_factorization_field(fpk_context *ctx,
                                         const fpk_padic_factorization *factors,
                                         size_t index,
                                         size_t *e,
                                         size_t *f);

// The valuation of the discriminant. This and the next two are -1 unless f is squarefree and p-integral, with a
// leading coefficient prime to p.
fpk_status fpk_padic_factorization_discriminant_valuation(fpk_context *ctx,
                                                          const fpk_padic_factorization *factors,
                                                          int64_t *out);

// The valuation of the index of Z_p[x]/f in its maximal order.
fpk_status fpk_padic_factorization_index_valuation(fpk_context *ctx,
                                                   const fpk_padic_factorization *factors,
                                                   int64_t *out);

// The least k above v(f'(a)) + v(a - b) for all roots a != b. From there on, all lifts of f mod p^k factor as f
// does.
fpk_status fpk_padic_factorization_stable_precision(fpk_context *ctx,
                                                    const fpk_padic_factorization *factors,
                                                    int64_t *out);

// A triangular basis of the maximal order at a prime. The polynomial must be squarefree and p-integral, with a
// leading coefficient prime to p. FPK_ERROR_DOMAIN for any other f. Otherwise it fails as fpk_padic_factor does.
fpk_status fpk_integral_basis_new(fpk_context *ctx,
                                  const fpk_rational_poly *f,
                                  const fpk_ring *ring,
                                  fpk_integral_basis **out);

// The number of elements, which is the degree of f.
fpk_status fpk_integral_basis_length(fpk_context *ctx,
                                     const fpk_integral_basis *basis,
                                     size_t *out);

// The element of this degree, as a monic poly over Z divided by p^exponent.
fpk_status fpk_integral_basis_get(fpk_context *ctx,
                                  const fpk_integral_basis *basis,
                                  size_t index,
                                  fpk_rational_poly **poly,
                                  size_t *exponent);

// How the factors over a local field are told apart, as a tree of key polynomials and Newton polygons. It fails as
// fpk_padic_factor does.
fpk_status fpk_padic_explain(fpk_context *ctx,
                             const fpk_rational_poly *f,
                             const fpk_ring *ring,
                             fpk_padic_explanation **out);

// The same tree as a picture, in SVG.
fpk_status fpk_padic_explanation_svg(fpk_context *ctx,
                                     const fpk_padic_explanation *explanation,
                                     fpk_string **out);

// The roots in a local field, with their multiplicities. With O-terms it also gives the discs that could hold
// more. It fails as fpk_padic_factor does.
fpk_status fpk_padic_roots_new(fpk_context *ctx,
                               const fpk_rational_poly *f,
                               const fpk_ring *ring,
                               fpk_padic_roots **out);

// The number of distinct roots.
fpk_status fpk_padic_roots_length(fpk_context *ctx, const fpk_padic_roots *roots, size_t *out);

// One root, as a/p^j with 0 <= a < p^(k+j).
fpk_status fpk_padic_roots_get(fpk_context *ctx,
                               const fpk_padic_roots *roots,
                               size_t index,
                               fpk_rational_poly **root,
                               size_t *multiplicity);

// For each class of the roots modulo p^k, how many distinct roots in Z_p it holds. It writes those numbers. len is
// at least fpk_roots_class_count.
fpk_status fpk_padic_roots_get_counts_by_class(fpk_context *ctx,
                                               const fpk_padic_roots *roots,
                                               const fpk_roots *classes,
                                               size_t *counts,
                                               size_t len);

// The number of roots modulo every power of a prime, which is the modulus. Over another local field, they are the
// powers of its uniformizer. FPK_ERROR_DOMAIN if f is 0 or has p in a denominator; FPK_ERROR_MODULUS unless the
// modulus is a prime.
fpk_status fpk_zeta_new(fpk_context *ctx,
                        const fpk_rational_poly *f,
                        const fpk_ring *ring,
                        fpk_zeta **out);

// The sum of N_k*t^k, over Z and in lowest terms. The denominator has the constant term 1.
fpk_status fpk_zeta_series(fpk_context *ctx,
                           const fpk_zeta *zeta,
                           fpk_rational_poly **numerator,
                           fpk_rational_poly **denominator);

// Igusa's local zeta function, the integral of |f(x)|^s over Z_p, in t = p^(-s).
fpk_status fpk_zeta_igusa(fpk_context *ctx,
                          const fpk_zeta *zeta,
                          fpk_rational_poly **numerator,
                          fpk_rational_poly **denominator);

// N_k as an expression in k, and the least k from which that holds.
fpk_status fpk_zeta_formula(fpk_context *ctx,
                            const fpk_zeta *zeta,
                            fpk_string **formula,
                            size_t *start);

// Reads "5^10", "2^10, z^2+2", "GF(9)[t]/(t^20)" or a name such as "Qp(5, 10)". FPK_ERROR_PARSE; FPK_ERROR_MODULUS
// for several primes, or a relation that is reducible over Q_p.
fpk_status fpk_local_field_parse(fpk_context *ctx,
                                 const char *modulus,
                                 fpk_local_field **out);

// Whether the text is a name such as "Qp(5)", which fpk_ring_parse refuses.
fpk_status fpk_local_field_is_named(fpk_context *ctx, const char *text, bool *out);

// Q_p to k digits, for the ring Z/p^k. FPK_ERROR_MODULUS or FPK_ERROR_UNSUPPORTED for any other.
fpk_status fpk_local_field_of_ring(fpk_context *ctx, const fpk_ring *ring, fpk_local_field **out);

// The same field, with answers wanted modulo this power of its uniformizer.
fpk_status fpk_local_field_with_precision(fpk_context *ctx,
                                          const fpk_local_field *field,
                                          size_t precision,
                                          fpk_local_field **out);

// That power.
fpk_status fpk_local_field_precision(fpk_context *ctx, const fpk_local_field *field, size_t *out);

// The characteristic p of the residue field.
fpk_status fpk_local_field_prime(fpk_context *ctx, const fpk_local_field *field, fpk_int **out);

// The valuation of p, or 0 in characteristic p.
fpk_status fpk_local_field_ramification_index(fpk_context *ctx,
                                              const fpk_local_field *field,
                                              size_t *out);

// The degree of the residue field over F_p.
fpk_status fpk_local_field_residue_degree(fpk_context *ctx,
                                          const fpk_local_field *field,
                                          size_t *out);

// The uniformizer whose powers the answers have in front and in their denominators.
fpk_status fpk_local_field_uniformizer(fpk_context *ctx,
                                       const fpk_local_field *field,
                                       fpk_local_poly **out);

// The monic polynomial that the last generator is a root of, over the field below. In characteristic p it is the
// uniformizer, lifted to characteristic 0. It is NULL for Q_p.
fpk_status fpk_local_field_relation(fpk_context *ctx,
                                    const fpk_local_field *field,
                                    fpk_local_poly **out);

// In characteristic 0, a list that has for each coordinate a power of p to which it is known, if an element is
// known to this power of the uniformizer.
fpk_status fpk_local_field_coordinate_precisions(fpk_context *ctx,
                                                 const fpk_local_field *field,
                                                 int64_t precision,
                                                 void **out);

// Reads one. FPK_ERROR_PARSE; FPK_ERROR_DOMAIN for a denominator that may be 0, or an O-term in another prime.
fpk_status fpk_local_poly_parse(fpk_context *ctx,
                                const fpk_local_field *field,
                                const char *text,
                                fpk_local_poly **out);

// The image of a polynomial over Q. FPK_ERROR_DOMAIN if its denominator is 0 in the field.
fpk_status fpk_local_poly_from_rational(fpk_context *ctx,
                                        const fpk_local_field *field,
                                        const fpk_rational_poly *f,
                                        fpk_local_poly **out);

// A copy of f with no coefficient known to more than so many digits of p, but for a leading 1.
fpk_status fpk_local_poly_known_to(fpk_context *ctx,
                                   const fpk_local_poly *f,
                                   size_t digits,
                                   fpk_local_poly **out);

// A copy of f in another variable. FPK_ERROR_REQUEST if that is not a plain name, or names a generator.
fpk_status fpk_local_poly_with_variable(fpk_context *ctx,
                                        const fpk_local_poly *f,
                                        const char *name,
                                        fpk_local_poly **out);

// The name that it is printed with.
fpk_status fpk_local_poly_variable(fpk_context *ctx, const fpk_local_poly *f, fpk_string **out);

// The field of its coefficients.
fpk_status fpk_local_poly_field(fpk_context *ctx, const fpk_local_poly *f, fpk_local_field **out);

// The greatest degree of a lift plus 1, or 0 for 0.
fpk_status fpk_local_poly_length(fpk_context *ctx, const fpk_local_poly *f, size_t *out);

// Whether it has no O-term.
fpk_status fpk_local_poly_is_exact(fpk_context *ctx, const fpk_local_poly *f, bool *out);

// The rational coordinates of the coefficients, end to end, without their O-terms. Each coefficient has
// fpk_local_poly_stride of them: those of 1, z, z^2, ..., or in a tower those of 1, a, ..., z, a*z, ...
fpk_status fpk_local_poly_coordinates(fpk_context *ctx,
                                      const fpk_local_poly *f,
                                      fpk_rational_poly **out);

// The coordinates in one coefficient. In characteristic p it depends on the polynomial.
fpk_status fpk_local_poly_stride(fpk_context *ctx, const fpk_local_poly *f, size_t *out);

// In characteristic p, the polynomial in the generator that all coefficients are divided by. It is NULL for 1.
fpk_status fpk_local_poly_divisor(fpk_context *ctx,
                                  const fpk_local_poly *f,
                                  fpk_local_poly **out);

// The factors, each with the digits that are true of every lift. FPK_ERROR_DOMAIN for 0, a series, or too few
// digits.
fpk_status fpk_local_poly_factor(fpk_context *ctx,
                                 const fpk_local_poly *f,
                                 fpk_local_factorization **out);

// The roots that every lift has, and the discs that could hold more. It fails as fpk_local_poly_factor does.
fpk_status fpk_local_poly_roots(fpk_context *ctx,
                                const fpk_local_poly *f,
                                fpk_local_roots **out);

// As fpk_integral_basis_new, over any local field.
fpk_status fpk_local_poly_integral_basis(fpk_context *ctx,
                                         const fpk_local_poly *f,
                                         fpk_local_basis **out);

// As fpk_padic_explain, over any local field.
fpk_status fpk_local_poly_explain(fpk_context *ctx,
                                  const fpk_local_poly *f,
                                  fpk_padic_explanation **out);

// As fpk_zeta_new, for the powers of the uniformizer.
fpk_status fpk_local_poly_zeta(fpk_context *ctx, const fpk_local_poly *f, fpk_zeta **out);

// Asks the question of this name; see fpk_describe. The argument names[i] is values[i]: a handle of the kind that
// it takes, or an fpk_string with its text. A list repeats its name, and NULL is the empty one.
fpk_status fpk_ask(fpk_context *ctx,
                   const char *question,
                   const char *const *names,
                   const void *const *values,
                   size_t len,
                   void **out);

// The number of entries in a list, or of fields in a record.
fpk_status fpk_length(fpk_context *ctx, const void *answer, size_t *out);

// One of those, or NULL for a field that has no value.
fpk_status fpk_item(fpk_context *ctx, const void *answer, size_t index, void **out);

// The same by the name of a field.
fpk_status fpk_field(fpk_context *ctx, const void *answer, const char *name, void **out);

// The ring of a set, a splitting or an ideal.
fpk_status fpk_ring_of(fpk_context *ctx, const void *answer, fpk_ring **out);

// The value of a handle of the kind "size" or "flag".
fpk_status fpk_size(fpk_context *ctx, const void *answer, size_t *out);

// The value of a handle of the kind "signed".
fpk_status fpk_signed(fpk_context *ctx, const void *answer, int64_t *out);

// The exact number of members.
fpk_status fpk_set_count(fpk_context *ctx, const fpk_set *set, fpk_int **out);

// The member with this number, which is below the count.
fpk_status fpk_set_nth(fpk_context *ctx, const fpk_set *set, const fpk_int *index, void **out);

// A uniformly random member. FPK_ERROR_DOMAIN if there is none.
fpk_status fpk_set_sample(fpk_context *ctx, const fpk_set *set, void **out);

// The first min(limit, count) members, as a list. Polynomials and roots ascend. A part of the roots are the least,
// or there is a warning.
fpk_status fpk_set_list(fpk_context *ctx,
                        const fpk_set *set,
                        size_t limit,
                        void **out);

// Whether a handle, or the text of an fpk_string, is a member.
fpk_status fpk_set_contains(fpk_context *ctx, const fpk_set *set, const void *member, bool *out);

// Whether a polynomial is one of the lifts. It needs no count.
fpk_status fpk_has_lift(fpk_context *ctx,
                        const fpk_poly *poly,
                        const fpk_poly *factor,
                        const fpk_poly *member,
                        bool *out);

// Whether a polynomial is one of the monic divisors. It needs no count.
fpk_status fpk_has_divisor(fpk_context *ctx,
                           const fpk_poly *poly,
                           const fpk_poly *member,
                           bool *out);

// The roots that several polynomials share.
fpk_status fpk_common_roots(fpk_context *ctx,
                            const fpk_poly *poly,
                            const fpk_polys *others,
                            fpk_roots **out);

// Hensel's steps from the roots modulo p to those modulo p^k: where each root lifts, branches or dies.
fpk_status fpk_explain_roots(fpk_context *ctx,
                             const fpk_poly *poly,
                             fpk_hensel_steps **out);

// Whether the polynomial is irreducible over a local field. With O-terms it is an error unless all lifts are known
// to agree.
fpk_status fpk_padic_irreducible(fpk_context *ctx,
                                 const fpk_local_poly *poly,
                                 bool *out);

// The distinguished polynomial of a power series that ends in O(x^n), with lambda and mu. It has only those digits
// that no unknown term can change.
fpk_status fpk_weierstrass_new(fpk_context *ctx,
                               const fpk_local_poly *poly,
                               fpk_weierstrass **out);

// For each factor of padic, an element that generates its prime ideal together with p. It is a uniformizer in the
// field of that factor, and a unit in the others. The polynomial must be as for integral_basis.
fpk_status fpk_prime_ideals(fpk_context *ctx,
                            const fpk_local_poly *poly,
                            void **out);

// The discriminant, at the degree that the polynomial has over the ring. The leading coefficient may be a zero
// divisor. A constant has the discriminant 0.
fpk_status fpk_discriminant(fpk_context *ctx,
                            const fpk_poly *poly,
                            fpk_poly **out);

// The gcd with u and v such that it is u*f + v*g, and the quotients by it. Each generator has such cofactors too.
fpk_status fpk_gcd_cofactors_new(fpk_context *ctx,
                                 const fpk_poly *poly,
                                 const fpk_poly *other,
                                 fpk_gcd_cofactors **out);

// The primary components, and an idempotent for each.
fpk_status fpk_idempotents_new(fpk_context *ctx, const fpk_poly *poly, fpk_idempotents **out);

// The monic lift whose roots are roots of unity or 0, of a polynomial that is squarefree modulo p.
fpk_status fpk_teichmuller(fpk_context *ctx, const fpk_poly *poly, fpk_poly **out);

// Its text.
fpk_status fpk_hensel_steps_text(fpk_context *ctx,
                                 const fpk_hensel_steps *answer,
                                 fpk_string **out);

// The same as paragraphs of LaTeX.
fpk_status fpk_hensel_steps_latex(fpk_context *ctx,
                                  const fpk_hensel_steps *answer,
                                  fpk_string **out);

// Its leading coefficient is exactly a power of the uniformizer, and the others are reduced.
fpk_status fpk_local_factor_poly(fpk_context *ctx,
                                 const fpk_local_factor *answer,
                                 fpk_local_poly **out);

// Its multiplicity.
fpk_status fpk_local_factor_multiplicity(fpk_context *ctx,
                                         const fpk_local_factor *answer,
                                         size_t *out);

// The ramification index over the base. It is there if all lifts agree, and so are f and the slope.
fpk_status fpk_local_factor_e(fpk_context *ctx, const fpk_local_factor *answer, void **out);

// Its f.
fpk_status fpk_local_factor_f(fpk_context *ctx, const fpk_local_factor *answer, void **out);

// The valuation of its roots, such as "1/2", where the uniformizer has 1. The root 0 has "inf".
fpk_status fpk_local_factor_slope(fpk_context *ctx,
                                  const fpk_local_factor *answer,
                                  fpk_string **out);

// For inexact input, the power of p (in characteristic p, of t) modulo which every lift has it.
fpk_status fpk_local_factor_precision(fpk_context *ctx, const fpk_local_factor *answer, void **out);

// The same as a power of the uniformizer, over a ramified field.
fpk_status fpk_local_factor_uniformizer_precision(fpk_context *ctx,
                                                  const fpk_local_factor *answer,
                                                  void **out);

// False says only that it is not known to be irreducible in every lift.
fpk_status fpk_local_factor_irreducible(fpk_context *ctx,
                                        const fpk_local_factor *answer,
                                        bool *out);

// The constant that is left over. It has an O-term if the leading coefficient does.
fpk_status fpk_local_factorization_unit(fpk_context *ctx,
                                        const fpk_local_factorization *answer,
                                        fpk_local_poly **out);

// Two of them may agree to all their digits.
fpk_status fpk_local_factorization_factors(fpk_context *ctx,
                                           const fpk_local_factorization *answer,
                                           void **out);

// This and the stable precision are there if the index is, and f is separable.
fpk_status fpk_local_factorization_discriminant_valuation(fpk_context *ctx,
                                                          const fpk_local_factorization *answer,
                                                          void **out);

// Of the index of O[x]/f in its maximal order, if f is exact, squarefree and integral, with a unit in front.
fpk_status fpk_local_factorization_index_valuation(fpk_context *ctx,
                                                   const fpk_local_factorization *answer,
                                                   void **out);

// From this power of the uniformizer on, all lifts of f factor as f does.
fpk_status fpk_local_factorization_stable_precision(fpk_context *ctx,
                                                    const fpk_local_factorization *answer,
                                                    void **out);

// Whether the leading coefficient may be 0. The factors then hold the integral roots only.
fpk_status fpk_local_factorization_integral_only(fpk_context *ctx,
                                                 const fpk_local_factorization *answer,
                                                 bool *out);

// Its text.
fpk_status fpk_local_factorization_text(fpk_context *ctx,
                                        const fpk_local_factorization *answer,
                                        fpk_string **out);

// Those of the factors. One that is not known is empty.
fpk_status fpk_local_factorization_slopes(fpk_context *ctx,
                                          const fpk_local_factorization *answer,
                                          void **out);

// Its value.
fpk_status fpk_local_root_value(fpk_context *ctx,
                                const fpk_local_root *answer,
                                fpk_local_poly **out);

// Its multiplicity.
fpk_status fpk_local_root_multiplicity(fpk_context *ctx, const fpk_local_root *answer, size_t *out);

// For inexact input, the power of p (in characteristic p, of t) modulo which all lifts agree on it.
fpk_status fpk_local_root_precision(fpk_context *ctx, const fpk_local_root *answer, void **out);

// The same as a power of the uniformizer, over a ramified field.
fpk_status fpk_local_root_uniformizer_precision(fpk_context *ctx,
                                                const fpk_local_root *answer,
                                                void **out);

// Its centre.
fpk_status fpk_disc_centre(fpk_context *ctx, const fpk_disc *answer, fpk_local_poly **out);

// Those roots are congruent to the centre modulo this power of p (in characteristic p, of t).
fpk_status fpk_disc_precision(fpk_context *ctx, const fpk_disc *answer, int64_t *out);

// The same as a power of the uniformizer, over a ramified field. It then gives the disc itself.
fpk_status fpk_disc_uniformizer_precision(fpk_context *ctx, const fpk_disc *answer, void **out);

// No lift has more roots in the disc.
fpk_status fpk_disc_most(fpk_context *ctx, const fpk_disc *answer, size_t *out);

// Its roots.
fpk_status fpk_local_roots_roots(fpk_context *ctx, const fpk_local_roots *answer, void **out);

// For inexact input, the discs that hold every other root of every lift.
fpk_status fpk_local_roots_undecided(fpk_context *ctx, const fpk_local_roots *answer, void **out);

// Whether the leading coefficient may be 0. The answer is then about the integral roots only.
fpk_status fpk_local_roots_integral_only(fpk_context *ctx,
                                         const fpk_local_roots *answer,
                                         bool *out);

// Its text.
fpk_status fpk_local_roots_text(fpk_context *ctx, const fpk_local_roots *answer, fpk_string **out);

// Its basis.
fpk_status fpk_local_basis_basis(fpk_context *ctx, const fpk_local_basis *answer, void **out);

// Its uniformizer.
fpk_status fpk_local_basis_uniformizer(fpk_context *ctx,
                                       const fpk_local_basis *answer,
                                       fpk_local_poly **out);

// Its text.
fpk_status fpk_local_basis_text(fpk_context *ctx, const fpk_local_basis *answer, fpk_string **out);

// It is monic, and its other coefficients are 0 modulo the uniformizer.
fpk_status fpk_weierstrass_poly(fpk_context *ctx,
                                const fpk_weierstrass *answer,
                                fpk_local_poly **out);

// The power of p (in characteristic p, of t) modulo which no unknown term changes it.
fpk_status fpk_weierstrass_precision(fpk_context *ctx, const fpk_weierstrass *answer, size_t *out);

// The same as a power of the uniformizer, over a ramified field.
fpk_status fpk_weierstrass_uniformizer_precision(fpk_context *ctx,
                                                 const fpk_weierstrass *answer,
                                                 void **out);

// Its degree, which is lambda.
fpk_status fpk_weierstrass_degree(fpk_context *ctx, const fpk_weierstrass *answer, size_t *out);

// Its mu.
fpk_status fpk_weierstrass_mu(fpk_context *ctx, const fpk_weierstrass *answer, size_t *out);

// Its text.
fpk_status fpk_weierstrass_text(fpk_context *ctx, const fpk_weierstrass *answer, fpk_string **out);

// The reduced strong Groebner basis, by ascending degree.
fpk_status fpk_gcd_cofactors_generators(fpk_context *ctx,
                                        const fpk_gcd_cofactors *answer,
                                        fpk_polys **out);

// The gcd, if one polynomial generates the ideal. It is u*f + v*g.
fpk_status fpk_gcd_cofactors_gcd(fpk_context *ctx, const fpk_gcd_cofactors *answer, fpk_poly **out);

// Its u.
fpk_status fpk_gcd_cofactors_u(fpk_context *ctx, const fpk_gcd_cofactors *answer, fpk_poly **out);

// Its v.
fpk_status fpk_gcd_cofactors_v(fpk_context *ctx, const fpk_gcd_cofactors *answer, fpk_poly **out);

// f and g divided by the gcd.
fpk_status fpk_gcd_cofactors_quotients(fpk_context *ctx,
                                       const fpk_gcd_cofactors *answer,
                                       fpk_polys **out);

// u and v for each of the generators.
fpk_status fpk_gcd_cofactors_cofactors(fpk_context *ctx,
                                       const fpk_gcd_cofactors *answer,
                                       void **out);

// Its components.
fpk_status fpk_idempotents_components(fpk_context *ctx,
                                      const fpk_idempotents *answer,
                                      fpk_polys **out);

// Its idempotents.
fpk_status fpk_idempotents_idempotents(fpk_context *ctx,
                                       const fpk_idempotents *answer,
                                       fpk_polys **out);

// A unit modulo m.
fpk_status fpk_dimension_generator(fpk_context *ctx, const fpk_dimension *answer, size_t *out);

// Its order on the slots.
fpk_status fpk_dimension_order(fpk_context *ctx, const fpk_dimension *answer, size_t *out);

// Whether it has that order modulo m too, so that it rotates the dimension with no Frobenius twist.
fpk_status fpk_dimension_native(fpk_context *ctx, const fpk_dimension *answer, bool *out);

// The reduced strong Groebner basis of the ideal with f, below the degree of f. The zero ideal has none.
fpk_status fpk_ideal_generators(fpk_context *ctx,
                                const fpk_ideal *answer,
                                fpk_polys **out);

// The number of elements.
fpk_status fpk_ideal_size(fpk_context *ctx, const fpk_ideal *answer, fpk_int **out);

// The invariant factors as a module over R, ascending.
fpk_status fpk_ideal_type(fpk_context *ctx, const fpk_ideal *answer, void **out);

// The ideal of all that it kills.
fpk_status fpk_ideal_annihilator(fpk_context *ctx, const fpk_ideal *answer, fpk_ideal **out);

// The dual code, which is an ideal modulo x^n - 1/c. It is an error unless f = x^n - c with a unit c.
fpk_status fpk_ideal_dual(fpk_context *ctx,
                          const fpk_ideal *answer,
                          fpk_ideal **out);

// The generator matrix in Howell form, with the coefficients from x^0 up.
fpk_status fpk_ideal_matrix(fpk_context *ctx, const fpk_ideal *answer, void **out);

// f, made monic.
fpk_status fpk_ideal_poly(fpk_context *ctx, const fpk_ideal *answer, fpk_poly **out);

// Each size that occurs, ascending, with its number of ideals.
fpk_status fpk_ideals_by_size(fpk_context *ctx, const fpk_ideals *answer, void **out);

// Its preperiod.
fpk_status fpk_period_preperiod(fpk_context *ctx, const fpk_period *answer, size_t *out);

// Its period.
fpk_status fpk_period_period(fpk_context *ctx, const fpk_period *answer, fpk_int **out);

// Over a chain ring: whether f is irreducible modulo p, and x or the element generates the units modulo both.
fpk_status fpk_period_primitive(fpk_context *ctx,
                                const fpk_period *answer,
                                void **out);

// The exact number of members.
fpk_status fpk_lifts_count(fpk_context *ctx, const fpk_lifts *set, fpk_int **out);

// The member with this number, which is below the count.
fpk_status fpk_lifts_nth(fpk_context *ctx,
                         const fpk_lifts *set,
                         const fpk_int *index,
                         fpk_poly **out);

// The same for a small number. Calling it with 0, 1, 2, ... iterates lazily.
fpk_status fpk_lifts_at(fpk_context *ctx, const fpk_lifts *set, uint64_t index, fpk_poly **out);

// A uniformly random member. FPK_ERROR_DOMAIN if there is none.
fpk_status fpk_lifts_sample(fpk_context *ctx, const fpk_lifts *set, fpk_poly **out);

// Whether this is a member.
fpk_status fpk_lifts_contains(fpk_context *ctx,
                              const fpk_lifts *set,
                              const fpk_poly *member,
                              bool *out);

// The exact number of members.
fpk_status fpk_divisors_count(fpk_context *ctx, const fpk_divisors *set, fpk_int **out);

// The member with this number, which is below the count.
fpk_status fpk_divisors_nth(fpk_context *ctx,
                            const fpk_divisors *set,
                            const fpk_int *index,
                            fpk_poly **out);

// The same for a small number. Calling it with 0, 1, 2, ... iterates lazily.
fpk_status fpk_divisors_at(fpk_context *ctx,
                           const fpk_divisors *set,
                           uint64_t index,
                           fpk_poly **out);

// A uniformly random member. FPK_ERROR_DOMAIN if there is none.
fpk_status fpk_divisors_sample(fpk_context *ctx, const fpk_divisors *set, fpk_poly **out);

// Whether this is a member.
fpk_status fpk_divisors_contains(fpk_context *ctx,
                                 const fpk_divisors *set,
                                 const fpk_poly *member,
                                 bool *out);

// The exact number of members.
fpk_status fpk_roots_count(fpk_context *ctx, const fpk_roots *set, fpk_int **out);

// The member with this number, which is below the count.
fpk_status fpk_roots_nth(fpk_context *ctx,
                         const fpk_roots *set,
                         const fpk_int *index,
                         fpk_poly **out);

// The same for a small number. Calling it with 0, 1, 2, ... iterates lazily.
fpk_status fpk_roots_at(fpk_context *ctx, const fpk_roots *set, uint64_t index, fpk_poly **out);

// A uniformly random member. FPK_ERROR_DOMAIN if there is none.
fpk_status fpk_roots_sample(fpk_context *ctx, const fpk_roots *set, fpk_poly **out);

// Whether this is a member.
fpk_status fpk_roots_contains(fpk_context *ctx,
                              const fpk_roots *set,
                              const fpk_poly *member,
                              bool *out);

// The exact number of members.
fpk_status fpk_radicals_count(fpk_context *ctx, const fpk_radicals *set, fpk_int **out);

// The member with this number, which is below the count.
fpk_status fpk_radicals_nth(fpk_context *ctx,
                            const fpk_radicals *set,
                            const fpk_int *index,
                            fpk_poly **out);

// The same for a small number. Calling it with 0, 1, 2, ... iterates lazily.
fpk_status fpk_radicals_at(fpk_context *ctx,
                           const fpk_radicals *set,
                           uint64_t index,
                           fpk_poly **out);

// A uniformly random member. FPK_ERROR_DOMAIN if there is none.
fpk_status fpk_radicals_sample(fpk_context *ctx, const fpk_radicals *set, fpk_poly **out);

// Whether this is a member.
fpk_status fpk_radicals_contains(fpk_context *ctx,
                                 const fpk_radicals *set,
                                 const fpk_poly *member,
                                 bool *out);

// The exact number of members.
fpk_status fpk_factorizations_count(fpk_context *ctx, const fpk_factorizations *set, fpk_int **out);

// The member with this number, which is below the count.
fpk_status fpk_factorizations_nth(fpk_context *ctx,
                                  const fpk_factorizations *set,
                                  const fpk_int *index,
                                  fpk_factorization **out);

// The same for a small number. Calling it with 0, 1, 2, ... iterates lazily.
fpk_status fpk_factorizations_at(fpk_context *ctx,
                                 const fpk_factorizations *set,
                                 uint64_t index,
                                 fpk_factorization **out);

// A uniformly random member. FPK_ERROR_DOMAIN if there is none.
fpk_status fpk_factorizations_sample(fpk_context *ctx,
                                     const fpk_factorizations *set,
                                     fpk_factorization **out);

// Whether this is a member.
fpk_status fpk_factorizations_contains(fpk_context *ctx,
                                       const fpk_factorizations *set,
                                       const fpk_factorization *member,
                                       bool *out);

// The exact number of members.
fpk_status fpk_ideals_count(fpk_context *ctx, const fpk_ideals *set, fpk_int **out);

// The member with this number, which is below the count.
fpk_status fpk_ideals_nth(fpk_context *ctx,
                          const fpk_ideals *set,
                          const fpk_int *index,
                          fpk_ideal **out);

// The same for a small number. Calling it with 0, 1, 2, ... iterates lazily.
fpk_status fpk_ideals_at(fpk_context *ctx, const fpk_ideals *set, uint64_t index, fpk_ideal **out);

// A uniformly random member. FPK_ERROR_DOMAIN if there is none.
fpk_status fpk_ideals_sample(fpk_context *ctx, const fpk_ideals *set, fpk_ideal **out);

// Whether this is a member.
fpk_status fpk_ideals_contains(fpk_context *ctx,
                               const fpk_ideals *set,
                               const fpk_ideal *member,
                               bool *out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FACTORPK_H */
