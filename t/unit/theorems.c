/* Each check of --verify holds on the real machines, and fails on a wrong step or a wrong state.
 *
 * A faulty machine is a real one, with one of its functions wrapped to go wrong at one step. */
#include <stdio.h>
#include <string.h>

#include "semantics/machines/verify/theorems.h"
#include "support/diagnostic.h"

typedef enum {
    GETS_STUCK,
    STOPS_EARLY,
    SKIPS_A_STEP,
    IDLES,
    WRONG_ANSWER,
    WRONG_TERM, /* shows `term` in place of its own */
    WRONG_FRAME /* shows `fst □` in place of its top frame */
} FaultKind;

/* The functions of a Machine take no context, so the one fault in force is here. */
static struct {
    const Machine *real;
    FaultKind kind;
    int64_t step;
    const Term *term;
} fault;

static int count;

static const MiniProgram *program_of(const char *text, bool untyped) {
    return miniml_load(source_of_text("test.mml", text, strlen(text)), untyped);
}

static Subject subject_of(const char *text) {
    return (Subject){program_of(text, false), {.max_steps = 1000}};
}

static bool strikes(const MachineRun *run, FaultKind kind) {
    return fault.kind == kind && run->steps == fault.step;
}

static int faulty_step(MachineRun *run) {
    if (strikes(run, GETS_STUCK))
        return NO_RULE;
    if (strikes(run, IDLES))
        return 0;
    if (strikes(run, SKIPS_A_STEP))
        fault.real->step(run);
    int rule = fault.real->step(run);
    if (strikes(run, STOPS_EARLY) || (fault.kind == WRONG_ANSWER && run->answer != NULL))
        run->answer = fault.term;
    return rule;
}

static Focus faulty_focus(const MachineRun *run) {
    Focus focus = fault.real->focus(run);
    if (strikes(run, WRONG_TERM))
        focus.term = fault.term;
    if (strikes(run, WRONG_FRAME))
        focus.context =
            frame_push(focus.context->rest, FRAME_FIRST, term_unary(TERM_FIRST, focus.term));
    return focus;
}

static const Machine *faulty(const Machine *real, FaultKind kind, int step, const char *term) {
    fault.real = real;
    fault.kind = kind;
    fault.step = step;
    fault.term = program_of(term, true)->term;
    Machine *machine = memory_copy(real, sizeof *real);
    machine->step = faulty_step;
    machine->focus = faulty_focus;
    return machine;
}

static void report(bool holds, const char *name, const char *detail) {
    printf("%sok %d - %s\n", holds ? "" : "not ", ++count, name);
    if (!holds)
        printf("# %s\n", detail);
}

static void holds(const char *name, Verdict verdict) {
    report(verdict.kind == VERDICT_HOLDS, name, verdict.text);
}

static void fails(const char *name, const char *reason, Verdict verdict) {
    report(verdict.kind == VERDICT_FAILS && strstr(verdict.text, reason) != NULL, name,
           verdict.text);
}

static const char *given_output(const Core *program, void *output) {
    (void)program;
    return output;
}

static CoreRunnerList runner_printing(const char *output) {
    CoreRunnerList runners = {0};
    PUSH(runners, (CoreRunner){"the binary", given_output, (void *)output});
    return runners;
}

static Verdict agreement(const Machine *second, const char *output) {
    Subject subject = subject_of("(lam x. x + 1) 2");
    MachineList machines = {0};
    PUSH(machines, &natural_machine);
    PUSH(machines, second);
    return check_agreement(&subject, machines, runner_printing(output));
}

static void test_agreement(void) {
    holds("the machines agree", agreement(&ck_machine, "3\n"));
    fails("a machine gives another value", "natural gives 3, but ck gives 4",
          agreement(faulty(&ck_machine, WRONG_ANSWER, 0, "4"), "3\n"));
    fails("a machine gives no value", "ck is stuck after 2",
          agreement(faulty(&ck_machine, GETS_STUCK, 2, "z"), "3\n"));
    fails("the binary prints another value", "the binary gives 4", agreement(&ck_machine, "4\n"));
    fails("the binary fails", "ends in failure", agreement(&ck_machine, NULL));

    FILE *out = tmpfile();
    MachineOptions options = {.max_steps = 1000};
    int status = machines_verify(out, program_of("3", false), &options, runner_printing("4\n"));
    report(status == EXIT_DIFFERENCE, "a failed check is exit 4", text_format("exit %d", status));
    fclose(out);
}

static void test_safety(void) {
    Subject sum = subject_of("(lam x. x + 1) (2 + 3)");
    Subject identity = subject_of("(lam f. f) (lam x. x)");
    Subject polymorphic = subject_of("let id = (lam f. f) (lam x. x) in <id z, id true>");
    holds("c is safe", check_safety(&sum, &c_machine));
    holds("a frame may use its hole at two types", check_safety(&polymorphic, &c_machine));
    fails("a state holds an ill-typed term", "state 3 of c is ill typed: in fst z",
          check_safety(&sum, faulty(&c_machine, WRONG_TERM, 3, "fst z")));
    fails("a state holds an open term", "y is unbound",
          check_safety(&sum, faulty(&c_machine, WRONG_TERM, 3, "y")));
    fails("a term does not fit its frame", "has no type bool ⇒ C",
          check_safety(&sum, faulty(&c_machine, WRONG_TERM, 5, "true")));
    fails("a frame does not fit its term", "the frame fst □ has no type int ⇒ C",
          check_safety(&sum, faulty(&c_machine, WRONG_FRAME, 4, "z")));
    fails("a step changes the type", "it has type nat, not int",
          check_safety(&sum, faulty(&contextual_machine, WRONG_TERM, 2, "z")));
    fails("a step makes the type less general", "it has type int -> int, not 'a -> 'a",
          check_safety(&identity, faulty(&contextual_machine, WRONG_TERM, 1, "lam x:int. x")));
    fails("a typed state takes no step", "contextual is stuck after 1 step",
          check_safety(&sum, faulty(&contextual_machine, GETS_STUCK, 1, "z")));
    fails("a run stops before its final state", "not final",
          check_safety(&sum, faulty(&c_machine, STOPS_EARLY, 3, "6")));
}

static Verdict against_contextual(const char *text, const Machine *machine) {
    Subject subject = subject_of(text);
    return check_simulation(&subject, machine, &contextual_machine,
                            machine->rules == c_machine.rules);
}

static void test_simulation(void) {
    const char *sums = "(1 + 2) + (3 + 4)";
    holds("structural takes the same steps", against_contextual(sums, &structural_machine));
    fails("structural takes two steps as one",
          "step 1 of structural takes 1 + 2 + (3 + 4) to 3 + 7",
          against_contextual(sums, faulty(&structural_machine, SKIPS_A_STEP, 0, "z")));
    fails("structural takes a step that does nothing", "step 2 of structural",
          against_contextual(sums, faulty(&structural_machine, IDLES, 1, "z")));
    fails("structural reaches another term", "to 3 + (4 + 3), but contextual to 3 + (3 + 4)",
          against_contextual(sums, faulty(&structural_machine, WRONG_TERM, 1, "4 + 3")));
    fails("structural starts elsewhere", "does not start at the program",
          against_contextual(sums, faulty(&structural_machine, WRONG_TERM, 0, "2 + 1")));
    fails("structural stops early", "stops where contextual does not",
          against_contextual(sums, faulty(&structural_machine, STOPS_EARLY, 0, "10")));

    holds("c is simulated", against_contextual(sums, &c_machine));
    fails("c changes a value while it searches", "step 3 of c",
          against_contextual(sums, faulty(&c_machine, WRONG_TERM, 3, "9")));
    fails("c pushes a wrong frame", "step 2 of c",
          against_contextual(sums, faulty(&c_machine, WRONG_FRAME, 2, "z")));
    fails("c takes two reductions as one", "to 1, but contextual to let name v = 1 in v",
          against_contextual("let name u = 1 in let name v = u in v",
                             faulty(&c_machine, SKIPS_A_STEP, 0, "z")));

    Text deep = {0};
    for (int i = 0; i < 80; i++)
        text_add(&deep, i < 40 ? "1 + (" : i == 40 ? "1 + 1)" : ")");
    holds("c is simulated in a deep context", against_contextual(text_string(&deep), &c_machine));
    fails("c goes wrong in a deep context", "step 124 of c",
          against_contextual(text_string(&deep), faulty(&c_machine, WRONG_TERM, 124, "7")));
}

typedef struct {
    Evaluation *derivation;
    Computation computation;
} Pair;

/* The run is st_app st_lam st_return st_app1 st_z st_return st_app2 st_vl st_init. */
static Pair identity_pair(void) {
    const Term *term = program_of("(lam x. x) z", false)->term;
    RunOptions options = {.max_steps = 1000, .derivation_room = 1000};
    MachineRun *natural = run_start(&natural_machine, term, options);
    run_finish(natural);
    return (Pair){natural_derivation(natural),
                  computation_of(run_start(&continuation_machine, term, options))};
}

static void fails_both_ways(const char *name, Pair pair, const char *forth, const char *back) {
    fails(text_format("%s, forth", name), forth,
          check_completeness(pair.derivation, pair.computation));
    fails(text_format("%s, back", name), back, check_soundness(pair.computation, pair.derivation));
}

static void test_bijection(void) {
    Pair pair = identity_pair();
    holds("a derivation maps to its run", check_completeness(pair.derivation, pair.computation));
    holds("a run maps to its derivation", check_soundness(pair.computation, pair.derivation));

    pair.computation.items[3].rule = "st_pair1";
    fails_both_ways("a wrong rule in the run", pair, "calls for st_app1", "state 3");
    pair = identity_pair();
    pair.computation.items[5].focus.term = term_integer(7);
    fails_both_ways("a wrong value in the run", pair, "K ◇ return z", "z ⇓ 7");
    pair = identity_pair();
    pair.computation.items[5].focus.context = NULL;
    fails_both_ways("a lost frame in the run", pair, "at state 5", "state 5");
    pair = identity_pair();
    pair.computation.count--;
    fails_both_ways("a run that is cut short", pair, "at state 8", "state 8");
    pair = identity_pair();
    Transition last = LAST(pair.computation);
    PUSH(pair.computation, last);
    fails_both_ways("a run that goes on", pair, "and no more", "state 8");
    pair = identity_pair();
    pair.derivation->premises[1]->term = term_integer(7);
    fails_both_ways("a wrong term in the derivation", pair, "K ◇ 7", "has 7 ⇓ z");
    pair = identity_pair();
    pair.derivation->premises[2]->rule = pair.derivation->premises[1]->rule;
    fails_both_ways("a wrong rule in the derivation", pair, "calls for st_z", "has z ⇓ z by ev_z");
    pair = identity_pair();
    pair.derivation->premise_count--;
    fails_both_ways("a missing premise", pair, "ev_app lacks", "by ev_app");
}

int main(void) {
    memory_start();
    test_agreement();
    test_safety();
    test_simulation();
    test_bijection();
    printf("1..%d\n", count);
    return 0;
}
