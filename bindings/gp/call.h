/* One call from GP: the handles that it holds, and the way into the library.
 *
 * Everything here may raise a PARI error. It runs inside guarded() in shim.c, which frees the
 * handles first, and no error is raised while the library is on the stack. */
#include <factorpk.h>
#include <pari/pari.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>

_Static_assert(sizeof(long) == sizeof(uint64_t), "PARI's words must be 64 bits");

enum { MAX_HANDLES = 16 };

typedef struct {
    const char *name;
    fpk_context *ctx;
    void *handles[MAX_HANDLES];
    int held;
    fpk_ring *ring;
    size_t rank, width;
    long variable;
    /* The characteristic. Over an extension also its relation, and an element of f's finite field if it has one. */
    GEN n, relation, field;
    char warning[256];
} Call;

/* PARI is told once the library has returned. */
static void note_warning(void *call, const char *warning) { snprintf(((Call *)call)->warning, sizeof ((Call *)call)->warning, "%s", warning); }

static void check(Call *call, fpk_status status) {
    if (status != FPK_OK)
        pari_err(e_MISC, "%s: %s error: %s", call->name, fpk_status_name(status), fpk_context_error(call->ctx));
}

/* Calls a library function whose last argument receives a handle, and keeps that for release(). */
#define NEW(type, function, ...) \
    ({ type *made; check(call, function(call->ctx, __VA_ARGS__, &made)); call->handles[call->held++] = made; made; })

/* The same for a result that is no handle. */
#define GET(type, function, ...) \
    ({ type value; check(call, function(call->ctx, __VA_ARGS__, &value)); value; })

/* Frees the handles made since `held` were held. */
static void release(Call *call, int held) {
    while (call->held > held) fpk_free(call->handles[--call->held]);
}

/* Work that can be long. It has one or two arguments and one result. */
typedef fpk_status (*Work)(fpk_context *ctx, const void *a, const void *b, void *out);

#define WORK_OF_ONE(function) \
    static fpk_status function##_work(fpk_context *ctx, const void *a, const void *b, void *out) { return (void)b, function(ctx, a, out); }
#define WORK_OF_TWO(function) \
    static fpk_status function##_work(fpk_context *ctx, const void *a, const void *b, void *out) { return function(ctx, a, b, out); }

typedef struct {
    Work work;
    fpk_context *ctx;
    const void *a, *b;
    void *out;
    fpk_status status;
    pthread_t thread;
} Job;

static void *run_job(void *data) {
    Job *job = data;
    job->status = job->work(job->ctx, job->a, job->b, job->out);
    return NULL;
}

static void abandon_job(void *data) {
    Job *job = data;
    fpk_context_cancel(job->ctx);
    pthread_join(job->thread, NULL);
}

/* Waits for the job at a cancellation point. Without a thread for it, it runs here. */
static void run_job_apart(Job *job) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int has_failed = pthread_create(&job->thread, NULL, run_job, job);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (has_failed) {
        run_job(job);
        return;
    }
    pthread_cleanup_push(abandon_job, job);
    pthread_join(job->thread, NULL);
    pthread_cleanup_pop(0);
}

/* The thread that loads the shim is GP's own. */
static pthread_t main_thread;
static volatile int *main_pending;
__attribute__((constructor)) static void note_main_thread(void) { main_thread = pthread_self(), main_pending = &PARI_SIGINT_pending; }

/* From paripriv.h. It wakes the main thread while that waits for the workers, as Ctrl-C does. */
extern void mt_sigint(void) __attribute__((weak));

/* The poll callback. `pending` is the PARI_SIGINT_pending of the thread that made the call.
 * PARI only notes an alarm that comes while the main thread waits, so a worker passes it on. */
static int is_interrupted(void *pending, const char *phase, uint64_t steps) {
    (void)phase, (void)steps;
    if (pending != main_pending && *main_pending && mt_sigint) mt_sigint();
    return *(volatile int *)pending;
}

enum { PATIENCE_MICROSECONDS = 2000 };

/* After an error, Ctrl-C or an alarm, PARI stops the workers of parapply and its relatives by
 * pthread_cancel alone, and waits for them. The library holds such a request back until it returns.
 * So in a worker, work that is not done in a moment starts again on another thread. */
static fpk_status run_work(Call *call, Work work, const void *a, const void *b, void *out) {
    Job job = {.work = work, .ctx = call->ctx, .a = a, .b = b, .out = out};
    if (pthread_equal(pthread_self(), main_thread)) return work(call->ctx, a, b, out);
    pthread_testcancel();
    fpk_context_set_time_limit(call->ctx, PATIENCE_MICROSECONDS);
    run_job(&job);
    fpk_context_set_time_limit(call->ctx, 0);
    if (job.status == FPK_ERROR_CANCELLED && !PARI_SIGINT_pending) run_job_apart(&job);
    return job.status;
}

/* The handle is written where release() finds it, even if this thread is cancelled meanwhile. */
static void *new_by_work(Call *call, Work work, const void *a, const void *b) {
    void **place = call->handles + call->held++;
    *place = NULL;
    check(call, run_work(call, work, a, b, place));
    return *place;
}

/* NEW and GET for work that can be long. The second argument is NULL for a function that has none. */
#define WORK_NEW(type, function, a, b) ((type *)new_by_work(call, function##_work, a, b))
#define WORK_GET(type, function, a, b) ({ type value; check(call, run_work(call, function##_work, a, b, &value)); value; })
