/* The backtracking matcher of Str, for the programs that internal_regexp.ml compiles. */
#include "runtime/primitives/common.h"

/* Internal_regexp.t. A set of characters is a string of 256 flags. */
typedef struct {
    value program; /* an array of instructions */
    value groups;  /* group n is registers 2n and 2n + 1, and loops use those that follow */
    value registers;
    value starters; /* an optional set: the characters that can start a match */
    value word_characters;
} Regexp;

/* The constructors of Internal_regexp.instruction: those with an argument, then the others. */
typedef enum {
    REGEXP_ONE,
    REGEXP_MANY,
    REGEXP_ALL,
    REGEXP_MAYBE,
    REGEXP_FORK,
    REGEXP_JUMP,
    REGEXP_SAVE,
    REGEXP_PROGRESS,
    REGEXP_SAME_AS,
    REGEXP_LINE_START,
    REGEXP_LINE_END,
    REGEXP_WORD_EDGE,
    REGEXP_ACCEPT
} RegexpOperation;

/* What failure goes back to: an instruction, at each position from `high` down to `low`. A negative
 * `target` stands for the register ~target, which gets `low` back. */
typedef struct {
    intptr_t target, low, high;
} RegexpChoice;

typedef struct {
    const Regexp *regexp;
    const unsigned char *text;
    intptr_t length, position, next;
    intptr_t *registers;
    bool is_partial, is_accepted;
} RegexpMatcher;

static ML_LOCAL ml_buffer regexp_choices;

ML_INLINE void regexp_push(intptr_t target, intptr_t low, intptr_t high) {
    RegexpChoice *choice = (void *)ml_buffer_room(&regexp_choices, sizeof *choice);
    *choice = (RegexpChoice){target, low, high};
    regexp_choices.length += sizeof *choice;
}

static bool regexp_backtrack(RegexpMatcher *matcher) {
    ml_buffer *choices = &regexp_choices;
    while (choices->length > 0) {
        RegexpChoice *choice = (void *)(choices->bytes + choices->length - sizeof *choice);
        if (choice->high == choice->low)
            choices->length -= sizeof *choice;
        if (choice->target >= 0) {
            matcher->next = choice->target;
            matcher->position = choice->high--;
            return true;
        }
        matcher->registers[~choice->target] = choice->low;
    }
    return false;
}

ML_INLINE bool regexp_has(const RegexpMatcher *matcher, value set, intptr_t position) {
    return position < matcher->length && ML_BYTES(set)[matcher->text[position]] != 0;
}

ML_INLINE intptr_t regexp_run_end(const RegexpMatcher *matcher, value set, intptr_t position) {
    while (regexp_has(matcher, set, position))
        position++;
    return position;
}

/* The text does not go on as it must. A partial match succeeds if that is because it has ended. */
static bool regexp_mismatch(RegexpMatcher *matcher) {
    matcher->is_accepted = matcher->is_partial && matcher->position == matcher->length;
    return matcher->is_accepted;
}

static bool regexp_repeat_group(RegexpMatcher *matcher, intptr_t group) {
    intptr_t start = matcher->registers[2 * group], end = matcher->registers[2 * group + 1];
    if (start < 0 || end < 0)
        return false;
    for (; start < end; start++, matcher->position++)
        if (matcher->position == matcher->length ||
            matcher->text[matcher->position] != matcher->text[start])
            return regexp_mismatch(matcher);
    return true;
}

static bool regexp_at_word_edge(RegexpMatcher *matcher) {
    value letters = matcher->regexp->word_characters;
    intptr_t position = matcher->position;
    bool after_word = position > 0 && regexp_has(matcher, letters, position - 1);
    return after_word != regexp_has(matcher, letters, position) ||
           (matcher->length == 0 && regexp_mismatch(matcher));
}

/* Runs one instruction. False if it fails. */
ML_INLINE bool regexp_step(RegexpMatcher *matcher) {
    value instruction = ML_FIELD(matcher->regexp->program, matcher->next++);
    bool is_plain = ML_IS_INT(instruction);
    value argument = is_plain ? ML_UNIT : ML_FIELD(instruction, 0);
    intptr_t number = ML_UNTAG(argument), position = matcher->position;
    switch ((RegexpOperation)(is_plain ? REGEXP_LINE_START + ML_UNTAG(instruction)
                                       : ML_TAG(instruction))) {
    case REGEXP_ONE:
        if (!regexp_has(matcher, argument, position))
            return regexp_mismatch(matcher);
        matcher->position++;
        return true;
    case REGEXP_MANY:
        matcher->position = regexp_run_end(matcher, argument, position);
        if (matcher->position > position)
            regexp_push(matcher->next, position, matcher->position - 1);
        regexp_mismatch(matcher);
        return true;
    case REGEXP_ALL: matcher->position = regexp_run_end(matcher, argument, position); return true;
    case REGEXP_MAYBE: matcher->position += regexp_has(matcher, argument, position); return true;
    case REGEXP_FORK: regexp_push(matcher->next + number, position, position); return true;
    case REGEXP_JUMP: matcher->next += number; return true;
    case REGEXP_SAVE:
        regexp_push(~number, matcher->registers[number], matcher->registers[number]);
        matcher->registers[number] = position;
        return true;
    case REGEXP_PROGRESS: return matcher->registers[number] != position;
    case REGEXP_SAME_AS: return regexp_repeat_group(matcher, number);
    case REGEXP_LINE_START: return position == 0 || matcher->text[position - 1] == '\n';
    case REGEXP_LINE_END: return position == matcher->length || matcher->text[position] == '\n';
    case REGEXP_WORD_EDGE: return regexp_at_word_edge(matcher);
    case REGEXP_ACCEPT: matcher->is_accepted = true; return true;
    }
    return false;
}

/* A failed attempt restores every register. */
static bool regexp_attempt(RegexpMatcher *matcher, intptr_t start) {
    matcher->registers[0] = matcher->position = start;
    matcher->next = 0;
    while (!matcher->is_accepted)
        if (!regexp_step(matcher) && !regexp_backtrack(matcher))
            return false;
    matcher->registers[1] = matcher->position;
    return true;
}

static void regexp_try_starts(RegexpMatcher *matcher, intptr_t start, intptr_t last) {
    value starters = matcher->is_partial ? ML_UNIT : matcher->regexp->starters;
    for (intptr_t step = last > start ? 1 : -1;; start += step) {
        if (!ML_IS_INT(starters)) {
            const unsigned char *text = matcher->text, *flags = ML_BYTES(ML_FIELD(starters, 0));
            while (start != last && !flags[text[start]])
                start += step;
        }
        if (regexp_attempt(matcher, start) || start == last)
            return;
    }
}

static value regexp_groups(const RegexpMatcher *matcher) {
    size_t size = matcher->is_accepted ? 2 * (size_t)ML_UNTAG(matcher->regexp->groups) : 0;
    value groups = ml_alloc(size, 0);
    for (size_t i = 0; i < size; i++)
        ML_FIELD(groups, i) = ML_INT(matcher->registers[i ^ 1] < 0 ? -1 : matcher->registers[i]);
    return groups;
}

value ml_regexp_search(value regexp, value text, value first, value last, value partial) {
    RegexpMatcher matcher = {.regexp = (const Regexp *)regexp,
                             .text = ML_BYTES(text),
                             .length = (intptr_t)ml_length(text),
                             .is_partial = partial == ML_TRUE};
    size_t bytes = (size_t)ML_UNTAG(matcher.regexp->registers) * sizeof *matcher.registers;
    matcher.registers = memset(ml_buffer_room(&ml_scratch, bytes), -1, bytes);
    regexp_try_starts(&matcher, ML_UNTAG(first), ML_UNTAG(last));
    ml_buffer_clear(&regexp_choices);
    return regexp_groups(&matcher);
}
