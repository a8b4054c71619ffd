/* --verify holds on generated terms, which between them use every rule of every machine.
 *
 *     generated_terms [FIRST-SEED [COUNT]]
 *
 * Each term is printed and read back first, so the printer, the parser and type inference are
 * tested too. Every term runs in the interpreter, and one in so many as a compiled binary. */
#define _POSIX_C_SOURCE 200809L

#include <gc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/run.h"
#include "semantics/machines/catalog.h"
#include "t/unit/miniml_generator.h"

enum { TERMS = 1010, COMPILED_ONE_IN = 101, MAX_STEPS = 1000000 };

/* A seed's remainder picks one of these. Their count is prime to COMPILED_ONE_IN, so the compiled
 * sample has some of each. */
static const struct {
    Language language;
    Strategy strategy;
} flavours[] = {
    {LANGUAGE_PURE, {0}},
    {LANGUAGE_PURE, {0}},
    {LANGUAGE_PURE, {0}},
    {LANGUAGE_PURE, {0}},
    {LANGUAGE_NAT_AND_PAIRS, {0}},
    {LANGUAGE_ALL, {0}},
    {LANGUAGE_ALL, {0}},
    {LANGUAGE_PURE, {.by_name = true}},
    {LANGUAGE_PURE, {.lazy = true}},
    {LANGUAGE_PURE, {.by_name = true, .lazy = true}},
};

typedef struct {
    Table rules_used;
    int count, failures, compiled;
} Tally;

static void note_rules(Tally *tally, const Term *term, Strategy strategy) {
    MachineList machines = catalog_covering(term, strategy);
    EACH (const Machine *, machine, machines) {
        MachineRun *run = run_start(machine, term, (RunOptions){strategy, .max_steps = MAX_STEPS});
        while (run_step(run)) {
            table_put(&tally->rules_used, run->rule, tally);
            for (int i = 0; run->helpers >> i != 0; i++)
                if (run->helpers >> i & 1)
                    table_put(&tally->rules_used, &machine->rules[i], tally);
            if (machine != &structural_machine)
                continue;
            /* Its rules with premises show only in the derivation of a step. */
            for (const Proof *proof = run_view(run, 1).proof; proof->premises.count > 0;
                 proof = proof->premises.items[0])
                if (proof->rule != NULL)
                    table_put(&tally->rules_used, name_of(proof->rule), tally);
        }
    }
}

/* By the command, as a user would, since it takes mlcc's home to build a binary. */
static bool verifies_compiled(const char *text, Strategy strategy) {
    const char *mlcc = getenv("MLCC");
    FILE *file = fopen("generated.mml", "w");
    if (file == NULL || fputs(text, file) < 0 || fclose(file) != 0)
        return false;
    const char *command =
        text_format("'%s' --verify %s %s generated.mml | grep -q '^ok .* the compiled binary give'",
                    mlcc == NULL ? "mlcc" : mlcc, strategy.by_name ? "--by-name" : "",
                    strategy.lazy ? "--lazy" : "");
    return system(command) == 0 && remove("generated.mml") == 0;
}

/* What is wrong with the term's verification, or NULL. */
static const char *fault_of(Tally *tally, const char *text, const Term *term, MiniType *type,
                            Strategy strategy) {
    const MiniProgram *program = miniml_load(source_of_text("seed.mml", text, strlen(text)), false);
    if (!term_equal(term, program->term, &(Table){0}))
        return "it reads back as another term";
    if (!mini_type_is_instance(type, program->type))
        return "its inferred type is not the most general";
    Options options = {.miniml_file = "seed.mml"};
    CoreRunnerList interpreter = run_core_runners(&options);
    interpreter.count = 1;
    char *report = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&report, &length);
    MachineOptions limits = {.strategy = strategy, .max_steps = MAX_STEPS};
    int status = machines_verify(out, program, &limits, interpreter);
    fclose(out);
    const char *kept = memory_copy_string(report, length);
    free(report);
    if (status != 0)
        return kept;
    note_rules(tally, program->term, strategy);
    return NULL;
}

static void try_seed(Tally *tally, long seed) {
    Strategy strategy = flavours[seed % COUNT_OF(flavours)].strategy;
    MiniType *type = NULL;
    const Term *term =
        generate_program((uint64_t)seed, flavours[seed % COUNT_OF(flavours)].language, &type);
    Text text = {0};
    term_print(&text, term, &(TermStyle){0});
    const char *fault = fault_of(tally, text_string(&text), term, type, strategy);
    if (fault == NULL && seed % COMPILED_ONE_IN == 0) {
        tally->compiled++;
        if (!verifies_compiled(text_string(&text), strategy))
            fault = "the compiled binary disagrees";
    }
    tally->count++;
    if (fault != NULL) {
        tally->failures++;
        fprintf(stderr, "seed %ld: %s\n%s\n", seed, text_string(&text), fault);
    }
}

static const char *unused_rules(const Tally *tally, const Machine *machine) {
    Text unused = {0};
    for (int i = 0; i < machine->rule_count; i++) {
        const Rule *rule = &machine->rules[i];
        bool is_premise =
            machine == &structural_machine && table_get(&tally->rules_used, name_of(rule->name));
        if (!is_premise && table_get(&tally->rules_used, rule) == NULL)
            text_printf(&unused, " %s", rule->name);
    }
    return text_string(&unused);
}

int main(int argc, char **argv) {
    memory_start();
    long first = argc > 1 ? strtol(argv[1], NULL, 10) : 1;
    long count = argc > 2 ? strtol(argv[2], NULL, 10) : TERMS;
    Tally tally = {0};
    for (long seed = first; seed < first + count; seed++) {
        try_seed(&tally, seed);
        /* The interpreter runs in a child process, and a small heap is quick to fork. */
        if (seed % 10 == 0)
            GC_gcollect();
    }
    printf("%sok 1 - the theorems hold on %d terms, %d of them compiled too\n",
           tally.failures == 0 ? "" : "not ", tally.count, tally.compiled);
    MachineList machines = catalog_all();
    EACH (const Machine *, machine, machines) {
        const char *unused = unused_rules(&tally, machine);
        printf("%sok %d - they use every rule of %s%s%s\n", *unused == '\0' ? "" : "not ",
               machine_index + 2, machine->name, *unused == '\0' ? "" : " but", unused);
    }
    printf("1..%d\n", machines.count + 1);
    return 0;
}
