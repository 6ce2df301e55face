#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#include "tests/support/small_stack/small_stack.h"

#define EXPORTED __attribute__((visibility("default")))
#define NEXT(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

enum {
    THREAD_STACK_BYTES = 32 << 10,
    OWN_STACK_BYTES = 8 << 20,
    PAINTER_BYTES = 256, /* the painter's own frame and red zone */
    PAINT = 0x5AC3A53C
};

typedef struct host {
    void *(*start)(void *);
    void *value; /* the argument, and then the result */
    ucontext_t thread;
    ucontext_t own;
    call *pending;
    size_t taken;
} host;

static _Thread_local __attribute__((tls_model("initial-exec"))) host *current;
static const char *report_path;

static void require(bool condition, const char *what)
{
    if (!condition) {
        perror(what);
        abort();
    }
}

static void report(size_t taken, const char *name)
{
    static atomic_size_t most;

    if (taken > most && report_path != NULL) {
        int file = open(report_path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);

        most = taken;
        require(dprintf(file, "%zu %s\n", taken, name) > 0 && close(file) == 0, report_path);
    }
}

static uintptr_t perform(const call *pending)
{
    const uintptr_t *a = pending->arguments;

    return pending->function(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10],
                             a[11]);
}

uintptr_t call_on_small_stack(call *pending)
{
    host *self = current;

    if (self == NULL || self->pending != NULL) {
        return perform(pending);
    }
    self->pending = pending;
    require(swapcontext(&self->own, &self->thread) == 0, "swapcontext");

    int cause = errno;

    report(self->taken, pending->name);
    errno = cause;
    return pending->result;
}

static __attribute__((noinline)) size_t perform_and_measure(call *pending, volatile int *bottom)
{
    char *top = __builtin_frame_address(0);
    volatile int *word = bottom;

    while ((volatile char *)word < top - PAINTER_BYTES) {
        *word++ = PAINT;
    }
    pending->result = perform(pending);
    for (word = bottom; *word == PAINT;) {
        word++;
    }
    return (size_t)(top - (volatile char *)word);
}

static void run_own_code(void)
{
    current->value = current->start(current->value);
}

static void *serve(void *argument)
{
    host *self = argument;
    void *own_stack = mmap(NULL, OWN_STACK_BYTES, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
    pthread_attr_t attributes;
    void *bottom = NULL;
    size_t size = 0;

    require(own_stack != MAP_FAILED && getcontext(&self->own) == 0 &&
                pthread_getattr_np(pthread_self(), &attributes) == 0 &&
                pthread_attr_getstack(&attributes, &bottom, &size) == 0,
            "a thread's stacks");
    pthread_attr_destroy(&attributes);
    self->own.uc_stack = (stack_t){.ss_sp = own_stack, .ss_size = OWN_STACK_BYTES};
    self->own.uc_link = &self->thread;
    makecontext(&self->own, run_own_code, 0);
    current = self;
    while (swapcontext(&self->thread, &self->own) == 0 && self->pending != NULL) {
        self->taken = perform_and_measure(self->pending, bottom);
        self->pending = NULL;
    }
    current = NULL;

    void *result = self->value;

    munmap(own_stack, OWN_STACK_BYTES);
    free(self);
    return result;
}

/* Some processors allow no thread so small. The measure still holds there. */
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
EXPORTED int pthread_create(pthread_t *thread, const pthread_attr_t *ignored,
                            void *(*start)(void *), void *argument)
{
    size_t least = PTHREAD_STACK_MIN;
    host *self = calloc(1, sizeof *self);
    pthread_attr_t attributes;

    (void)ignored;
    require(self != NULL && pthread_attr_init(&attributes) == 0 &&
                pthread_attr_setstacksize(
                    &attributes, least > THREAD_STACK_BYTES ? least : THREAD_STACK_BYTES) == 0,
            "a thread's size");
    *self = (host){.start = start, .value = argument};

    int outcome = NEXT(pthread_create)(thread, &attributes, serve, self);

    pthread_attr_destroy(&attributes);
    return outcome;
}

typedef int main_function(int count, char **arguments, char **environment);

static struct {
    main_function *function;
    int count;
    char **arguments;
} program;

static void *run_main(void *unused)
{
    (void)unused;
    exit(program.function(program.count, program.arguments, environ));
}

static int run_main_on_a_thread(int count, char **arguments, char **environment)
{
    pthread_t thread;
    sigset_t all;

    (void)environment;
    report_path = getenv("SMALL_STACK_REPORT");
    program.count = count;
    program.arguments = arguments;
    require(pthread_create(&thread, NULL, run_main, NULL) == 0, "pthread_create");
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    return pthread_join(thread, NULL);
}

/* The C library's way to main(). A script's other programs are left as they are. */
EXPORTED int __libc_start_main(main_function *function, int count, char **arguments, void *start,
                               void *finish, void *finish_loader, void *stack_end)
{
    bool uses_openssl = dlsym(RTLD_DEFAULT, "OpenSSL_version_num") != NULL;

    program.function = function;
    return NEXT(__libc_start_main)(uses_openssl ? run_main_on_a_thread : function, count, arguments,
                                   start, finish, finish_loader, stack_end);
}
