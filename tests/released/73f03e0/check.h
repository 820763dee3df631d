/* What the C tests share. Handles from the helpers are freed by free_all(), in a scrambled order. */
#include <factorpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition)                                                     \
    do {                                                                     \
        if (!(condition)) {                                                  \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition);  \
            exit(1);                                                         \
        }                                                                    \
    } while (0)

#define OK(call) CHECK((call) == FPK_OK)

static void *kept[1024];
static size_t kept_count;

static inline void *keep(void *handle) {
    CHECK(kept_count < 1024);
    return kept[kept_count++] = handle;
}

static inline void free_all(void) {
    for (size_t start = 0; start < 3; start++)
        for (size_t i = start; i < kept_count; i += 3) fpk_free(kept[i]);
    kept_count = 0;
}

static inline fpk_ring *ring_of(const char *modulus) {
    fpk_ring *ring;
    OK(fpk_ring_parse(NULL, modulus, &ring));
    return (fpk_ring *)keep(ring);
}

static inline fpk_poly *poly_of(const char *text, const char *modulus) {
    fpk_poly *f;
    OK(fpk_poly_parse(NULL, ring_of(modulus), text, &f));
    return (fpk_poly *)keep(f);
}

/* Keeps the handle, and compares its text. */
static inline bool reads(void *handle, const char *text) { return strcmp(fpk_str(keep(handle)), text) == 0; }
