/* Signals. A C handler only records one and asks the host for service; the library then runs the
 * program's handler at a safe point. */
#include "runtime/primitives/posix.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>

#include "runtime/primitives/absent.h"
#include "runtime/primitives/blocking.h"
#include "runtime/primitives/common.h"
#include "runtime/primitives/system/channel.h"

#ifndef SIGPOLL
#define SIGPOLL SIGIO
#endif

enum { SIGNAL_LIMIT = 128 };

#ifdef SIGRTMAX
#define SIGNAL_LAST (SIGRTMAX < SIGNAL_LIMIT ? SIGRTMAX : SIGNAL_LIMIT - 1)
#else
#define SIGNAL_LAST (SIGNAL_LIMIT - 1)
#endif

/* The constructors of Sys.signal_behavior, without the handler. */
enum { SIGNAL_DEFAULT, SIGNAL_IGNORE, SIGNAL_HANDLE };

/* Sys numbers these -1, -2 and so on, on every system. */
static const int signal_numbers[] = {
    SIGABRT, SIGALRM, SIGFPE,  SIGHUP,  SIGILL,  SIGINT,  SIGKILL, SIGPIPE, SIGQUIT, SIGSEGV,
    SIGTERM, SIGUSR1, SIGUSR2, SIGCHLD, SIGCONT, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU, SIGVTALRM,
    SIGPROF, SIGBUS,  SIGPOLL, SIGSYS,  SIGTRAP, SIGURG,  SIGXCPU, SIGXFSZ, SIGIO,   SIGWINCH};

/* The last two came with OCaml 5.4, so only its Sys turns the system's numbers into them. */
enum { SIGNAL_NAMED = sizeof signal_numbers / sizeof signal_numbers[0], SIGNAL_LATER = 2 };

static volatile sig_atomic_t signal_is_pending[SIGNAL_LIMIT];

/* A thread has passed over a pending signal, because it blocks that one. */
static volatile sig_atomic_t signal_was_passed;

static void signal_record(int number) {
    ML_POKE(signal_is_pending[number], 1);
    ML_POKE(ml_signal_waits, 1);
    ml_request_service();
}

value ml_signal_to_host(value signal) {
    intptr_t index = -1 - ML_UNTAG(signal);
    return index >= 0 && index < SIGNAL_NAMED ? ML_INT(signal_numbers[index]) : signal;
}

value ml_signal_of_host(value number) {
    for (int index = 0; index < SIGNAL_NAMED - SIGNAL_LATER; index++)
        if (ML_INT(signal_numbers[index]) == number)
            return ML_INT(-1 - index);
    return number;
}

value ml_signal_install(value number, value behavior) {
    if (number < ML_INT(0) || number > ML_INT(SIGNAL_LAST))
        return ml_invalid_argument("Sys.signal: unavailable signal");
    struct sigaction action = {0}, previous;
    action.sa_handler = behavior == ML_INT(SIGNAL_DEFAULT)  ? SIG_DFL
                        : behavior == ML_INT(SIGNAL_IGNORE) ? SIG_IGN
                                                            : signal_record;
    sigemptyset(&action.sa_mask);
    if (sigaction((int)ML_UNTAG(number), &action, &previous) != 0)
        return ml_sys_error();
    return ML_INT(previous.sa_handler == signal_record ? SIGNAL_HANDLE
                  : previous.sa_handler == SIG_IGN     ? SIGNAL_IGNORE
                                                       : SIGNAL_DEFAULT);
}

void ml_signal_remind(void) {
    if (ML_PEEK(signal_was_passed))
        ml_request_service();
}

static bool signal_is_for_another(int number) {
    sigset_t blocked;
    return ml_blocking != NULL && pthread_sigmask(SIG_BLOCK, NULL, &blocked) == 0 &&
           sigismember(&blocked, number) > 0;
}

/* Asks for service again if it finds one, in case its handler raises while others wait. */
value ml_signal_take(value unit) {
    (void)unit;
    ML_POKE(ml_signal_waits, 0);
    ML_POKE(signal_was_passed, 0);
    for (int number = 1; number < SIGNAL_LIMIT; number++) {
        if (!ML_PEEK(signal_is_pending[number]))
            continue;
        if (signal_is_for_another(number)) {
            ML_POKE(signal_was_passed, 1);
        } else {
            ML_POKE(signal_is_pending[number], 0);
            ML_POKE(ml_signal_waits, 1);
            ml_request_service();
            return ML_INT(number);
        }
    }
    return ML_INT(0);
}

static sigset_t signal_set_of_list(value list) {
    sigset_t set;
    sigemptyset(&set);
    for (; !ML_IS_INT(list); list = ML_FIELD(list, 1))
        sigaddset(&set, (int)ML_UNTAG(ml_signal_to_host(ML_FIELD(list, 0))));
    return set;
}

static value signal_list_of_set(const sigset_t *set) {
    value list = ML_UNIT;
    for (int number = 1; number < SIGNAL_LIMIT; number++)
        if (sigismember(set, number) > 0)
            list = ml_pair(ml_signal_of_host(ML_INT(number)), list);
    return list;
}

value ml_signal_mask(value command, value signals) {
    static const int commands[] = {SIG_SETMASK, SIG_BLOCK, SIG_UNBLOCK};
    sigset_t set = signal_set_of_list(signals), before;
    pthread_sigmask(commands[ML_UNTAG(command)], &set, &before);
    ml_signal_remind();
    return signal_list_of_set(&before);
}

value ml_signal_blocked(value unit) {
    sigset_t set;
    (void)unit;
    sigpending(&set);
    return signal_list_of_set(&set);
}

value ml_signal_await(value blocked) {
    sigset_t set = signal_set_of_list(blocked);
    ml_block();
    ml_unblocked(sigsuspend(&set));
    return ML_INT(errno == EINTR ? 0 : -errno);
}

value ml_signal_wait(value signals) {
    sigset_t set = signal_set_of_list(signals);
    int number = 0;
    ml_block();
    errno = (int)ml_unblocked(sigwait(&set, &number));
    return errno != 0 ? ml_sys_error() : ml_signal_of_host(ML_INT(number));
}

value ml_service_install(value service) {
    ml_set_service(service);
    return ML_UNIT;
}
