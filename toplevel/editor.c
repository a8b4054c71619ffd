/* The interface is readline's, which libedit has too. */
#define _XOPEN_SOURCE 700
#include "toplevel/editor.h"

#include <locale.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "config.h"
#include "support/memory.h"
#include "toplevel/completion.h"
#include "toplevel/history.h"

#ifdef HAVE_DLOPEN
#include <dlfcn.h>
#else
#define dlopen(name, mode) ((void)(name), NULL)
#define dlsym(library, name) ((void)(library), (void)(name), NULL)
#endif

typedef char *Generator(const char *word, int state);
typedef char **Completer(const char *word, int start, int end);

static struct {
    void *library;
    char *(*readline)(const char *prompt);
    void (*add_history)(const char *line);
    char **(*completion_matches)(const char *word, Generator *next);
    Session *session;
    StringList matches;
    int next_match;
    const char *last_line;
    sigjmp_buf interrupted;
} editor;

/* Copies the address of a function, which ISO C cannot cast from a pointer to data. */
static bool find_function(const char *name, void *function) {
    void *address = dlsym(editor.library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

/* A variable that the library lacks is left alone. */
static void set_variable(const char *name, const void *content, size_t size) {
    void *address = dlsym(editor.library, name);
    if (address != NULL)
        memcpy(address, content, size);
}

#define SET(name, Type, content) set_variable(name, &(Type){content}, sizeof(Type))

static bool load(const char *name) {
    editor.library = dlopen(name, RTLD_NOW | RTLD_LOCAL);
    return editor.library != NULL && find_function("readline", &editor.readline) &&
           find_function("add_history", &editor.add_history) &&
           find_function("rl_completion_matches", &editor.completion_matches) &&
           dlsym(editor.library, "rl_line_buffer") != NULL;
}

/* MLCC_LINE_EDITOR keeps only the names that hold it, so `none` keeps none. */
static bool load_any(void) {
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libreadline.so.8",
                                        "libreadline.so.7", "libedit.dylib"};
    const char *choice = getenv("MLCC_LINE_EDITOR");
    for (int i = 0; i < COUNT_OF(names); i++)
        if ((choice == NULL || strstr(names[i], choice) != NULL) && load(names[i]))
            return true;
    return false;
}

/* Completion. */

/* The library frees each. */
static char *next_match(const char *word, int state) {
    (void)word, (void)state;
    return editor.next_match < editor.matches.count
               ? strdup(editor.matches.items[editor.next_match++])
               : NULL;
}

static char **complete(const char *word, int start, int end) {
    (void)end;
    const char *line = *(char **)dlsym(editor.library, "rl_line_buffer");
    int indent = (int)strspn(line, " \t");
    /* The library completes the name of a file, as the string of a directive is. */
    if (line[indent] == '#' && memchr(line, '"', (size_t)start) != NULL)
        return NULL;
    /* Ctrl-C must not leave the type checker halfway. */
    sigset_t interrupt, before;
    sigemptyset(&interrupt);
    sigaddset(&interrupt, SIGINT);
    pthread_sigmask(SIG_BLOCK, &interrupt, &before);
    editor.matches =
        completion_names(editor.session, word, line[indent] == '#' && start == indent + 1);
    editor.next_match = 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    SET("rl_attempted_completion_over", int, 1);
    SET("rl_completion_append_character", int, '\0');
    return editor.completion_matches(word, next_match);
}

bool editor_start(Session *session) {
    static const char word_breaks[] = " \t\n\"`@$><=;|&{}()[],:+-*^!?~#%";
    if (!load_any())
        return false;
    editor.session = session;
    SET("rl_readline_name", const char *, "mlcc");
    SET("rl_basic_word_break_characters", const char *, word_breaks);
    SET("rl_completer_word_break_characters", const char *, word_breaks);
    SET("rl_attempted_completion_function", Completer *, complete);
    StringList lines = history_load();
    EACH (const char *, line, lines)
        editor.add_history(editor.last_line = line);
    return true;
}

/* Reading. */

static void leave_line(int number) {
    (void)number;
    siglongjmp(editor.interrupted, 1);
}

static void remember(const char *line) {
    if (line[strspn(line, " \t")] == '\0' ||
        (editor.last_line != NULL && strcmp(line, editor.last_line) == 0))
        return;
    editor.add_history(editor.last_line = line);
    history_add(line);
}

static LineStatus read_line(const char *prompt, Text *line) {
    struct sigaction leave = {.sa_handler = leave_line};
    if (sigsetjmp(editor.interrupted, 1) != 0)
        return LINE_INTERRUPTED;
    sigaction(SIGINT, &leave, NULL);
    char *typed = editor.readline(prompt);
    signal(SIGINT, SIG_IGN);
    if (typed == NULL)
        return LINE_NONE_LEFT;
    text_add(line, typed);
    free(typed);
    return LINE_READ;
}

LineStatus editor_read(const char *prompt, Text *line) {
    struct sigaction program;
    struct termios terminal;
    bool has_terminal = tcgetattr(STDIN_FILENO, &terminal) == 0;
    sigaction(SIGINT, NULL, &program);
    /* The editor needs to know the encoding, and the rest of mlcc must not. */
    (void)setlocale(LC_CTYPE, "");
    LineStatus status = read_line(prompt, line);
    (void)setlocale(LC_CTYPE, "C");
    sigaction(SIGINT, &program, NULL);
    if (status == LINE_INTERRUPTED && has_terminal)
        tcsetattr(STDIN_FILENO, TCSANOW, &terminal);
    if (status == LINE_READ)
        remember(text_string(line));
    return status;
}
