/* One call from GP: the handles that it holds, and how it ends on an error or an interrupt. */
#define _XOPEN_SOURCE 700
#include "shim.h"
#include <pthread.h>
#include <stdatomic.h>
#include <ucontext.h>

/* Shared by the threads of parapply. */
static _Atomic ulong budget = FPK_DEFAULT_BUDGET, threads = 1, memory_limit = 0;

static GEN setting(const char *name, _Atomic ulong *place, GEN value) {
    if (value && (typ(value) != t_INT || signe(value) < 0)) pari_err_TYPE(name, value);
    if (value) *place = lgefint(value) > 3 ? ULONG_MAX : itou(value);
    return utoi(*place);
}

GEN fpkbudget(GEN steps) { return setting(__func__, &budget, steps); }
GEN fpkmemorylimit(GEN bytes) { return setting(__func__, &memory_limit, bytes); }
GEN fpkthreads(GEN n) { return setting(__func__, &threads, n); }

void check(Call *call, fpk_status status) {
    const char *hint = status == FPK_ERROR_BUDGET ? ". fpkbudget sets it" : "";
    if (status != FPK_OK) FAIL("%s", "%s%s", fpk_status_name(status), fpk_context_error(call->ctx), hint);
}

void *hold(Call *call, void *handle) {
    if (call->held == call->room) {
        void **more = realloc(call->handles, (2 * call->room + 16) * sizeof(void *));
        if (!more) fpk_free(handle), pari_err(e_MEM);
        call->handles = more, call->room = 2 * call->room + 16;
    }
    return call->handles[call->held++] = handle;
}

void release(Call *call, size_t held) {
    while (call->held > held) fpk_free(call->handles[--call->held]);
}

/* After an error, Ctrl-C or an alarm, PARI stops the workers of parapply and its relatives by pthread_cancel alone. That
 * unwinds the thread, which the library does not survive, and a request cannot be seen without acting on it. So a worker
 * runs its job on a second stack. At each poll it comes back to its own, where it may be cancelled. If it is, the cleanup
 * handler lets the job fail and end before the unwinding goes on. */
typedef struct {
    Call call;
    GEN result, failure;
    /* NULL on GP's own thread. */
    void *stack;
    ucontext_t own, aside;
    int is_running, is_abandoned;
} Job;

enum { STACK_BYTES = 1 << 20 };

/* The thread that loads the shim is GP's own. */
static pthread_t main_thread;
static volatile int *main_pending;
__attribute__((constructor)) static void note_main_thread(void) { main_thread = pthread_self(), main_pending = &PARI_SIGINT_pending; }

/* From paripriv.h. It wakes the main thread while that waits for the workers, as Ctrl-C does. */
extern void mt_sigint(void) __attribute__((weak));

static int is_interrupted(void *data, const char *phase, uint64_t steps) {
    Job *job = data;
    (void)phase, (void)steps;
    /* PARI only notes an alarm that comes while the main thread waits, so a worker passes it on. */
    if (job->stack && *main_pending && mt_sigint) mt_sigint();
    if (job->stack && !job->is_abandoned) swapcontext(&job->aside, &job->own);
    return job->is_abandoned || PARI_SIGINT_pending;
}

/* PARI is told once the library has returned. */
static void note_warning(void *call, const char *warning) { snprintf(((Call *)call)->warning, sizeof ((Call *)call)->warning, "%s", warning); }

static void run(Job *job) {
    Call *call = &job->call;
    fpk_context_set_poll(call->ctx, is_interrupted, job);
    fpk_context_set_warning_handler(call->ctx, note_warning, call);
    fpk_context_set_memory_limit(call->ctx, memory_limit);
    fpk_context_set_budget(call->ctx, budget);
    fpk_context_set_threads(call->ctx, threads);
    pari_CATCH(CATCH_ALL) { job->failure = pari_err_last(); }
    pari_TRY { job->result = call->view->step(call, ask(call)); }
    pari_ENDCATCH
    job->is_running = 0;
}

static _Thread_local Job *starting;
static void run_starting(void) { run(starting); }

/* Runs the job until its next poll, or its end. */
static void resume(Job *job) {
    int state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    swapcontext(&job->own, &job->aside);
    pthread_setcancelstate(state, &state);
}

static void run_aside(Job *job) {
    pthread_testcancel();
    getcontext(&job->aside);
    job->aside.uc_stack = (stack_t){.ss_sp = job->stack, .ss_size = STACK_BYTES};
    job->aside.uc_link = &job->own;
    makecontext(&job->aside, run_starting, 0);
    starting = job, job->is_running = 1;
    for (resume(job); job->is_running; resume(job)) pthread_testcancel();
}

static void end(void *data) {
    Job *job = data;
    job->is_abandoned = 1;
    if (job->is_running) resume(job);
    release(&job->call, 0);
    fpk_free(job->call.ctx);
    free(job->call.handles);
    free(job->stack);
}

/* GP leaves by longjmp on errors, Ctrl-C and alarm. Here signals wait and errors are caught until every handle is freed.
 * A waiting signal cancels the library's call through the poll callback. In a worker, BLOCK_SIGINT_START also puts off
 * pthread_cancel until a cancellation point. */
GEN answer(const View *view) {
    pari_sp top = avma;
    Job job = {.call = {.view = view}};
    BLOCK_SIGINT_START
    int is_worker = !pthread_equal(pthread_self(), main_thread);
    job.call.ctx = fpk_context_new();
    job.stack = is_worker ? malloc(STACK_BYTES) : NULL;
    pthread_cleanup_push(end, &job);
    if (job.call.ctx && job.stack) run_aside(&job);
    else if (job.call.ctx && !is_worker) run(&job);
    pthread_cleanup_pop(1);
    BLOCK_SIGINT_END
    if (job.failure) pari_err(0, job.failure);
    if (!job.result) pari_err(e_MEM);
    if (*job.call.warning) pari_warn(warner, "%s: %s", view->name, job.call.warning);
    return gerepilecopy(top, job.result);
}
