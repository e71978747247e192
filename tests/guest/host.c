/* Usage: host API LIBRARY SITUATION [ARGUMENT] */
#include "guest/host.h"

#include <dirent.h>
#include <dlfcn.h>
#include <fenv.h>
#include <locale.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xmmintrin.h>

#include "util/basics.h"

enum {
    SECONDS_UNTIL_HUNG = 100,
    BUSY_THREADS = 2,
};

static const struct api *api;
static const char *library_path, *argument;
static void *library;
static void *(*get_function)(const char *name);
static pthread_t busy_threads[BUSY_THREADS];
static _Atomic unsigned busy_rounds;
static _Atomic bool should_stop;

void fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: %s\n", file, line, condition);
    _exit(EXIT_FAILURE);
}

void *find(const char *name)
{
    void *function = name[0] == 'g' && get_function ? get_function(name) : dlsym(library, name);
    CHECK(function);
    return function;
}

static void load(void)
{
    CHECK((library = dlopen(library_path, RTLD_NOW)));
    get_function = (void *(*)(const char *))dlsym(library, "eglGetProcAddress");
}

static void expect_red(void *context, unsigned red)
{
    struct picture picture;
    api->read(context, &picture);
    for (size_t pixel = 0; pixel < COUNT_OF(picture.pixels); pixel++)
        CHECK(picture.pixels[pixel][0] == red);
}

static void render(unsigned red)
{
    void *context = api->open();
    api->draw(context, red);
    expect_red(context, red);
    api->close(context);
}

static unsigned count_files(const char *path)
{
    DIR *folder = opendir(path);
    CHECK(folder);
    unsigned count = 0;
    for (const struct dirent *file; (file = readdir(folder));)
        count += file->d_name[0] != '.';
    closedir(folder);
    return count;
}

static void *keep_rendering(void *started)
{
    void *context = api->open();
    pthread_barrier_wait(started);
    while (!should_stop) {
        unsigned red = busy_rounds++ % 256;
        api->draw(context, red);
        expect_red(context, red);
    }
    api->close(context);
    return NULL;
}

static void start_busy_threads(void)
{
    static pthread_barrier_t started;
    pthread_barrier_init(&started, NULL, BUSY_THREADS + 1);
    for (int index = 0; index < BUSY_THREADS; index++)
        CHECK(!pthread_create(&busy_threads[index], NULL, keep_rendering, &started));
    pthread_barrier_wait(&started);
}

/* GLVND takes its tables down at exit, whatever other threads are calling. */
static void stop_busy_threads(void)
{
    should_stop = true;
    for (int index = 0; index < BUSY_THREADS; index++)
        CHECK(!pthread_join(busy_threads[index], NULL));
}

static void in_child(void (*work)(void *context, unsigned red), void *context, unsigned red)
{
    pid_t child = fork();
    if (!child) {
        alarm(SECONDS_UNTIL_HUNG / 2);
        work(context, red);
        exit(EXIT_SUCCESS);
    }
    int status;
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void render_anew(void *inherited, unsigned red)
{
    (void)inherited;
    render(255 - red);
    CHECK(api == &pipe_api || count_files("/proc/self/task") > 1);
}

static void go_on_rendering(void *inherited, unsigned red)
{
    expect_red(inherited, red);
    api->draw(inherited, red + 100);
    in_child(render_anew, NULL, red);
    expect_red(inherited, red + 100);
    api->close(inherited);
}

static void fork_after_rendering(void)
{
    load();
    void *context = api->open();
    api->draw(context, 1);
    /* GLVND lets go of the current context in a child. */
    in_child(api == &egl_api ? render_anew : go_on_rendering, context, 1);
    expect_red(context, 1);
    api->close(context);
}

static void fork_while_rendering(void)
{
    load();
    start_busy_threads();
    for (unsigned turn = 0; turn < 12; turn++)
        in_child(render_anew, NULL, turn);
    for (unsigned before = busy_rounds; busy_rounds <= before + BUSY_THREADS;)
        usleep(1000);
    stop_busy_threads();
}

static void print_threads(void)
{
    load();
    api->open();
    printf("%u\n", count_files("/proc/self/task"));
}

/* It first draws in the mode that it is given, so that everything is loaded and set up in that. */
static void print_delicate_picture(void)
{
    const unsigned flush_denormals = 0x8040, exception_flags = 0x3f;
    if (strstr(argument, "comma"))
        CHECK(setlocale(LC_ALL, "") && *localeconv()->decimal_point == ',');
    fesetround(strstr(argument, "upward")     ? FE_UPWARD
               : strstr(argument, "downward") ? FE_DOWNWARD
                                              : FE_TONEAREST);
    if (strstr(argument, "flush"))
        _mm_setcsr(_mm_getcsr() | flush_denormals);
    if (strstr(argument, "trap"))
        feenableexcept(FE_ALL_EXCEPT);
    unsigned mode = _mm_getcsr() | exception_flags;
    int rounding = fegetround(), traps = fegetexcept();
    char point = *localeconv()->decimal_point;

    load();
    static struct picture picture;
    void *context = api->open();
    api->draw_delicate(context);
    api->read(context, &picture);
    api->close(context);
    CHECK((_mm_getcsr() | exception_flags) == mode);
    CHECK(fegetround() == rounding && fegetexcept() == traps);
    CHECK(*localeconv()->decimal_point == point);
    for (size_t index = 0; index < sizeof picture; index++)
        printf("%02x", picture.pixels[index / 4][index % 4]);
}

static volatile sig_atomic_t signals_taken;

static void take_signal(int number)
{
    (void)number;
    signals_taken++;
}

static void keep_signals(void)
{
    struct sigaction before[NSIG] = {0}, after;
    sigset_t held, mask;
    stack_t stack_before, stack_after;
    signal(SIGUSR1, take_signal);
    for (int number = 1; number < NSIG; number++)
        sigaction(number, NULL, &before[number]);
    sigaltstack(NULL, &stack_before);
    sigemptyset(&held);
    pthread_sigmask(SIG_SETMASK, &held, NULL);
    load();
    void *context = api->open();
    api->draw(context, 1);
    expect_red(context, 1);

    sigaddset(&held, SIGUSR1);
    pthread_sigmask(SIG_BLOCK, &held, &mask);
    CHECK(!sigaltstack(NULL, &stack_after) && stack_after.ss_sp == stack_before.ss_sp);
    for (int number = 1; number < NSIG; number++) {
        CHECK(sigaction(number, NULL, &after) || after.sa_handler == before[number].sa_handler);
        CHECK(sigismember(&mask, number) != 1);
    }
    /* A worker that did not block it would take it. */
    kill(getpid(), SIGUSR1);
    api->draw(context, 2);
    expect_red(context, 2);
    CHECK(!signals_taken && sigwaitinfo(&held, NULL) == SIGUSR1);
}

static void exit_with_work(void)
{
    load();
    api->draw(api->open(), 1);
}

static void exit_while_rendering(void)
{
    load();
    start_busy_threads();
    while (busy_rounds < strtoul(argument, NULL, 10))
        usleep(1000);
}

static void unload_with_work(void)
{
    for (unsigned red = 0; red < 3; red++) {
        load();
        render(red);
        api->draw(api->open(), red + 100);
        CHECK(!dlclose(library));
    }
}

static size_t mapped_pages(void)
{
    char line[128];
    FILE *file = fopen("/proc/self/statm", "r");
    CHECK(file && fgets(line, sizeof line, file));
    fclose(file);
    return strtoul(line, NULL, 10);
}

/* Threads keep some freed memory for themselves, but not an amount for each context. */
static void leak_nothing(void)
{
    enum {
        CONTEXTS = 1000
    };
    mallopt(M_ARENA_MAX, 1);
    load();
    for (int turn = 0; turn < 50; turn++)
        render(1);
    size_t bytes = mallinfo2().uordblks, pages = mapped_pages();
    unsigned threads = count_files("/proc/self/task"), files = count_files("/proc/self/fd");
    for (int turn = 0; turn < CONTEXTS; turn++)
        render(1);
    printf("%zd %zd\n", mallinfo2().uordblks - bytes, mapped_pages() - pages);
    CHECK(count_files("/proc/self/fd") == files);
    /* A thread that has been joined is listed for a moment longer. */
    while (count_files("/proc/self/task") > threads)
        usleep(1000);
}

static void run_beside_llvm(void)
{
    void *other = dlopen(argument, RTLD_NOW | RTLD_GLOBAL);
    CHECK(other);
    void (*start_target)(void) = (void (*)(void))dlsym(other, "LLVMInitializeX86TargetInfo");
    void *(*first_target)(void) = (void *(*)(void))dlsym(other, "LLVMGetFirstTarget");
    load();
    render(1);
    CHECK(executable_mappings && !first_target());
    start_target();
    render(2);
    CHECK(first_target());
}

static void protect_code(void)
{
    load();
    render(1);
    CHECK(executable_mappings && !writable_executable_mappings);
}

int main(int count, char **words)
{
    static const struct api *const apis[] = {&pipe_api, &egl_api, &osmesa_api};
#define SITUATION(name)                                                                            \
    {                                                                                              \
#name, name                                                                                \
    }
    static const struct {
        const char *name;
        void (*run)(void);
    } situations[] = {
        SITUATION(fork_after_rendering), SITUATION(fork_while_rendering),
        SITUATION(print_threads),        SITUATION(print_delicate_picture),
        SITUATION(keep_signals),         SITUATION(exit_with_work),
        SITUATION(exit_while_rendering), SITUATION(unload_with_work),
        SITUATION(leak_nothing),         SITUATION(run_beside_llvm),
        SITUATION(protect_code),
    };
    CHECK(count >= 4);
    alarm(SECONDS_UNTIL_HUNG);
    for (size_t index = 0; index < COUNT_OF(apis); index++)
        api = strcmp(words[1], apis[index]->name) ? api : apis[index];
    library_path = words[2];
    argument = count > 4 ? words[4] : "";
    for (size_t index = 0; api && index < COUNT_OF(situations); index++) {
        if (!strcmp(words[3], situations[index].name)) {
            situations[index].run();
            return EXIT_SUCCESS;
        }
    }
    return EXIT_FAILURE;
}
