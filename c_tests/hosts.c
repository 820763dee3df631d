/* What a host may do around a call: change the rounding mode, cancel the thread, or be ending. */
#define _GNU_SOURCE
#include "check.h"
#include <fenv.h>
#include <pthread.h>
#include <semaphore.h>

static int hosts_mode;

static int in_the_hosts_mode(void *polls, const char *phase, uint64_t steps) {
    (void)phase, (void)steps;
    CHECK(fegetround() == hosts_mode);
    ++*(int *)polls;
    return 0;
}

/* The decimal text of 7^exponent, judged by its residue modulo a prime. */
static void print_a_power(int exponent) {
    char expression[32];
    uint64_t expected = 1, found = 0;
    fpk_int *n;
    snprintf(expression, sizeof expression, "7^%d", exponent);
    OK(fpk_int_parse(NULL, expression, &n));
    for (int i = 0; i < exponent; i++) expected = expected * 7 % 1000000007;
    for (const char *digit = fpk_str(n); *digit; digit++) found = (found * 10 + (uint64_t)(*digit - '0')) % 1000000007;
    CHECK(found == expected);
    fpk_free(n);
}

static void rounding_modes(void) {
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    const char *texts[4];
    for (int i = 0; i < 4; i++) {
        fpk_context *ctx = keep(fpk_context_new());
        fpk_factorization *found;
        int polls = 0;
        CHECK(fesetround(hosts_mode = modes[i]) == 0);
        print_a_power(40000);
        OK(fpk_context_set_poll(ctx, in_the_hosts_mode, &polls));
        OK(fpk_context_set_threads(ctx, 2));
        OK(fpk_factor(ctx, poly_of("(x + 1)^300 + x", "65521^4"), &found));
        texts[i] = fpk_str(keep(found));
        CHECK(polls > 0 && fegetround() == modes[i] && strcmp(texts[i], texts[0]) == 0);
    }
#ifdef __GLIBC__
    /* Not every processor can trap. */
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_ALL_EXCEPT);
    print_a_power(30000);
    fedisableexcept(FE_ALL_EXCEPT);
#endif
}

static int stop_printing(void *unused, const char *phase, uint64_t steps) {
    (void)unused, (void)steps;
    return strcmp(phase, "printing") == 0;
}

static void printing_polls_and_keeps_to_the_limit(void) {
    fpk_context *ctx = keep(fpk_context_new());
    const char *text;
    fpk_int *n;
    OK(fpk_int_parse(ctx, "2^1000000", &n));
    OK(fpk_context_set_poll(ctx, stop_printing, NULL));
    CHECK(fpk_text(ctx, keep(n), &text) == FPK_ERROR_CANCELLED);
    OK(fpk_context_set_poll(ctx, NULL, NULL));
    OK(fpk_context_set_memory_limit(ctx, 100000));
    CHECK(fpk_text(ctx, n, &text) == FPK_ERROR_TOO_LARGE && strstr(fpk_context_error(ctx), "out of memory"));
    OK(fpk_text(ctx, poly_of("x + 10", "9"), &text));
    CHECK(strcmp(text, "x + 1") == 0);
}

/* Windows has no cancelling of threads. */
#ifndef _WIN32
typedef struct {
    fpk_context *ctx;
    fpk_poly *f;
    sem_t is_working, is_cancelled;
    int type, polls, has_returned;
} Victim;

/* sem_wait is a cancellation point, inside the call. */
static int wait_to_be_cancelled(void *data, const char *phase, uint64_t steps) {
    Victim *victim = data;
    (void)phase, (void)steps;
    if (victim->polls++ == 0) sem_post(&victim->is_working), sem_wait(&victim->is_cancelled);
    return 0;
}

static void *factor_until_cancelled(void *data) {
    Victim *victim = data;
    fpk_factorization *found;
    pthread_setcanceltype(victim->type, NULL);
    CHECK(fpk_factor(victim->ctx, victim->f, &found) == FPK_ERROR_CANCELLED);
    victim->has_returned = 1;
    pthread_testcancel();
    return NULL;
}

static void a_cancelled_thread(int type) {
    Victim victim = {.ctx = keep(fpk_context_new()), .f = poly_of("x^20000 + x^3 + 5*x + 7", "65521^4"), .type = type};
    pthread_t thread;
    void *result;
    bool flag;
    sem_init(&victim.is_working, 0, 0), sem_init(&victim.is_cancelled, 0, 0);
    OK(fpk_context_set_threads(victim.ctx, 2));
    OK(fpk_context_set_poll(victim.ctx, wait_to_be_cancelled, &victim));
    CHECK(pthread_create(&thread, NULL, factor_until_cancelled, &victim) == 0);
    sem_wait(&victim.is_working);
    pthread_cancel(thread);
    fpk_context_cancel(victim.ctx);
    sem_post(&victim.is_cancelled);
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED);
    CHECK(victim.has_returned || type == PTHREAD_CANCEL_ASYNCHRONOUS);
    OK(fpk_context_set_poll(victim.ctx, NULL, NULL));
    OK(fpk_is_irreducible(victim.ctx, poly_of("x", "9"), &flag));
}
#endif

/* It is registered first, so it runs after the library has freed its tables. */
static void at_the_very_end(void) { print_a_power(30000); }

int main(void) {
    atexit(at_the_very_end);
    rounding_modes();
    printing_polls_and_keeps_to_the_limit();
#ifndef _WIN32
    a_cancelled_thread(PTHREAD_CANCEL_DEFERRED);
    a_cancelled_thread(PTHREAD_CANCEL_ASYNCHRONOUS);
#endif
    free_all();
    return 0;
}
