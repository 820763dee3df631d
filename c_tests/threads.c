/* Cancellation, handles shared between threads, and fork. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"
#include <pthread.h>
#ifndef _WIN32
#include <sys/wait.h>
#include <unistd.h>
#endif

/* Far more work than any test waits for. */
#define ENDLESS "x^200000 + x^3 + 5*x + 7", "65521^4"

static pthread_t main_thread;
static fpk_context *ctx;
static fpk_poly *shared_poly;
static fpk_lifts *shared_lifts;

static int stop_at_third_poll(void *polls, const char *phase, uint64_t steps) {
    CHECK(pthread_equal(pthread_self(), main_thread) && *phase && steps == 0);
    CHECK(fpk_context_set_seed(ctx, 1) == FPK_ERROR_REQUEST);
    return ++*(int *)polls == 3;
}

static void *cancel(void *unused) {
    fpk_context_cancel(ctx);
    return unused;
}

static void *use_shared_handles(void *unused) {
    fpk_context *own = fpk_context_new();
    for (int i = 0; i < 10; i++) {
        fpk_factorization *found;
        fpk_poly *h;
        bool is_lift;
        OK(fpk_factor(own, shared_poly, &found));
        OK(fpk_lifts_sample(own, shared_lifts, &h));
        OK(fpk_lifts_contains(own, shared_lifts, h, &is_lift));
        CHECK(is_lift && *fpk_str(shared_lifts) && strcmp(fpk_str(found), "(x + 1)^30") == 0);
        fpk_free(found), fpk_free(h);
    }
    fpk_free(own);
    return unused;
}

/* Large enough for a second thread. */
static const char *factor_on_two_threads(void) {
    fpk_factorization *found;
    OK(fpk_context_set_threads(ctx, 2));
    OK(fpk_factor(ctx, poly_of("x^16 - 1", "17^6000"), &found));
    return fpk_str(keep(found));
}

int main(void) {
    fpk_factorization *found;
    fpk_poly *endless = poly_of(ENDLESS);
    pthread_t threads[8];
    int polls = 0;
    main_thread = pthread_self();
    ctx = keep(fpk_context_new());

    OK(fpk_context_set_poll(ctx, stop_at_third_poll, &polls));
    CHECK(fpk_factor(ctx, endless, &found) == FPK_ERROR_CANCELLED && polls == 3);
    OK(fpk_context_set_poll(ctx, NULL, NULL));
    CHECK(pthread_create(threads, NULL, cancel, NULL) == 0);
    CHECK(fpk_factor(ctx, endless, &found) == FPK_ERROR_CANCELLED);
    pthread_join(threads[0], NULL);
    OK(fpk_context_set_time_limit(ctx, 1000));
    CHECK(fpk_factor(ctx, endless, &found) == FPK_ERROR_CANCELLED);
    OK(fpk_context_set_time_limit(ctx, 0));

    shared_poly = poly_of("(x + 1)^30", "101^4");
    OK(fpk_lifts_new(ctx, shared_poly, poly_of("(x + 1)^7", "101^4"), &shared_lifts));
    keep(shared_lifts);
    for (int i = 0; i < 8; i++) CHECK(pthread_create(threads + i, NULL, use_shared_handles, NULL) == 0);
    for (int i = 0; i < 8; i++) pthread_join(threads[i], NULL);

    const char *before = factor_on_two_threads();
#ifdef _WIN32
    CHECK(strcmp(factor_on_two_threads(), before) == 0);
#else
    int status;
    pid_t child = fork();
    alarm(300);
    CHECK(strcmp(factor_on_two_threads(), before) == 0);
    CHECK(child == 0 || (waitpid(child, &status, 0) == child && status == 0));
#endif
    free_all();
    return 0;
}
