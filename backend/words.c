/* Spells the ways in which an unboxed float or int64 goes into words of memory and comes out again.
 * The macros are those of runtime/value.h and runtime/program.h. */
#include "backend/unit.h"

int c_count_words(VarList vars) {
    int words = 0;
    EACH (const Var *, var, vars)
        words += var_words(var);
    return words;
}

bool c_is_wide(Rep rep) {
    return rep != REP_VALUE && target_is_narrow();
}

static const char *macro_word(Rep rep) {
    return rep == REP_FLOAT ? "FLOAT" : "INT64";
}

static const char *as_bits(Rep rep, const char *content) {
    return rep == REP_FLOAT ? text_format("ml_word_of_float(%s)", content) : content;
}

const char *c_load(Rep rep, const char *word) {
    if (c_is_wide(rep))
        return text_format("ML_%s_AT(%s)", macro_word(rep), word);
    return rep == REP_FLOAT ? text_format("ml_float_of_word(%s)", word) : word;
}

const char *c_store(Rep rep, const char *word, const char *content) {
    return c_is_wide(rep) ? text_format("ML_PUT_%s(%s, %s)", macro_word(rep), word, content)
                          : text_format("%s = %s", word, as_bits(rep, content));
}

const char *c_result_word(void) {
    return target_is_narrow() ? "ML_WORD(r)" : "r.word";
}

const char *c_result_hp(void) {
    return target_is_narrow() ? "ML_HP(r)" : "r.hp";
}

const char *c_give_result(Rep rep, const char *content) {
    return c_is_wide(rep) ? text_format("ML_GIVE_%s(%s)", macro_word(rep), content)
                          : as_bits(rep, content);
}

const char *c_take_result(Rep rep) {
    return c_load(rep, c_is_wide(rep) ? "ml_wide_result[0]" : c_result_word());
}

const char *c_words(Rep rep, const char *content) {
    const char *bits = as_bits(rep, content);
    return c_is_wide(rep) ? text_format("ML_HALVES(%s)", bits) : bits;
}
