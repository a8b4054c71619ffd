/* Deep Mini-ML terms and long runs need no C stack to speak of, and no quadratic time.
 *
 * The command runs on a very large stack, which would hide recursion; this runs on a small one. */
#define _XOPEN_SOURCE 700

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

#include "semantics/machines/catalog.h"
#include "semantics/machines/machines.h"

enum { STACK_BYTES = 256 << 10, DEEP = 100000, FAIRLY_DEEP = 10000 };

static int count;

static void report(bool holds, const char *name) {
    printf("%sok %d - %s\n", holds ? "" : "not ", ++count, name);
}

static const char *nested(int depth, const char *before, const char *middle, const char *after) {
    Text text = {0};
    for (int i = 0; i < depth; i++)
        text_add(&text, before);
    text_add(&text, middle);
    for (int i = 0; i < depth; i++)
        text_add(&text, after);
    return text_string(&text);
}

static const MiniProgram *program_of(const char *text) {
    return miniml_load(source_of_text("deep.mml", text, strlen(text)), false);
}

/* Every machine that covers the program gives the value. Returns the most steps that one took. */
static int64_t all_give(const char *name, const char *text, const char *value) {
    const Term *term = program_of(text)->term;
    MachineList machines = catalog_covering(term, (Strategy){0});
    int64_t most_steps = 0;
    int agreeing = 0;
    EACH (const Machine *, machine, machines) {
        MachineRun *run =
            run_start(machine, term, (RunOptions){.max_steps = MACHINES_DEFAULT_MAX_STEPS});
        agreeing += run_finish(run) && strcmp(run->value, value) == 0;
        most_steps = run->steps > most_steps ? run->steps : most_steps;
    }
    report(agreeing == machines.count, text_format("%s, on %d machines", name, machines.count));
    return most_steps;
}

static const char *countdown_from(int depth) {
    return text_format("(fix f. lam n. if zero?(n) then z else s (f (n - 1))) %d", depth);
}

int main(void) {
    memory_start();
    report(setrlimit(RLIMIT_STACK, &(struct rlimit){STACK_BYTES, STACK_BYTES}) == 0,
           "a small stack");
    const char *numeral = nested(DEEP - 1, "s (", "s z", ")");
    all_give("a numeral 100,000 deep", numeral, numeral);
    int64_t steps = all_give("a recursion 100,000 deep", countdown_from(DEEP), numeral);
    report(steps > 1000000, "that takes over a million steps");

    const char *pairs = nested(FAIRLY_DEEP, "<", "z", ", z>");
    all_give("pairs in pairs", pairs, pairs);
    all_give("a variable deep in a body",
             text_format("(lam x. %s) 1", nested(FAIRLY_DEEP, "", "x", " + x")), "10001");
    all_give("a long run of let",
             text_format("let x = 0 in %s", nested(FAIRLY_DEEP, "let x = x + 1 in ", "x", "")),
             "10000");
    all_give("a long begin", text_format("begin %s end", nested(FAIRLY_DEEP, "z; ", "1", "")), "1");

    const char *lambdas = nested(FAIRLY_DEEP, "λx. ", "x", "");
    Text printed = {0};
    miniml_print(&printed, program_of(lambdas));
    report(strcmp(text_string(&printed), text_format("%s\n", lambdas)) == 0, "a deep term prints");

    FILE *out = tmpfile();
    MachineOptions options = {.max_steps = MACHINES_DEFAULT_MAX_STEPS};
    const MiniProgram *program = program_of(countdown_from(FAIRLY_DEEP));
    report(machines_verify(out, program, &options, (CoreRunnerList){0}) == 0,
           "a deep run verifies");
    fclose(out);
    printf("1..%d\n", count);
    return 0;
}
