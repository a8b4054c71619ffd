/* Exceptions as text, for Printexc and for the message about one that nothing catches. */
#include "runtime/primitives/common.h"
#include "runtime/primitives/system/channel.h"
#include "runtime/primitives/text/number_printer.h"

static void exception_add_argument(value argument) {
    if (ML_IS_INT(argument)) {
        ml_print_integer(&ml_scratch, (ml_directive){.code = 'd'}, ML_UNTAG(argument));
    } else if (ML_TAG(argument) == ML_STRING_TAG) {
        ml_buffer_add_char(&ml_scratch, '"');
        ml_buffer_add_escaped(&ml_scratch, ML_BYTES(argument), ml_length(argument), '"');
        ml_buffer_add_char(&ml_scratch, '"');
    } else if (ML_TAG(argument) == ML_FLOAT_TAG) {
        ml_print_float(&ml_scratch, (ml_directive){.code = 'F'}, ML_FLOAT(argument));
    } else {
        ml_buffer_add_char(&ml_scratch, '_');
    }
}

/* The one argument of these exceptions is a tuple, whose parts are shown. */
static bool exception_has_position(value constructor) {
    return constructor == ML_EXCEPTION(Match_failure) ||
           constructor == ML_EXCEPTION(Assert_failure) ||
           constructor == ML_EXCEPTION(Undefined_recursive_module);
}

value ml_exception_constructor(value exception) {
    return ML_TAG(exception) == ML_OBJECT_TAG ? exception : ML_FIELD(exception, 0);
}

/* An effect has the layout of an exception, and Unhandled shows its own in the same way. */
static void exception_add(value exception) {
    value constructor = ml_exception_constructor(exception), name = ML_FIELD(constructor, 0);
    ml_buffer_add(&ml_scratch, ML_BYTES(name), ml_length(name));
    if (constructor == exception)
        return;
    bool has_position = exception_has_position(constructor);
    value arguments = has_position ? ML_FIELD(exception, 1) : exception;
    size_t first = has_position ? 0 : 1;
    for (size_t i = first; i < ML_SIZE(arguments); i++) {
        ml_buffer_add_text(&ml_scratch, i == first ? "(" : ", ");
        if (constructor == ML_EXCEPTION(Unhandled))
            exception_add(ML_FIELD(arguments, i));
        else
            exception_add_argument(ML_FIELD(arguments, i));
    }
    ml_buffer_add_char(&ml_scratch, ')');
}

value ml_exception_describe(value exception) {
    exception_add(exception);
    return ml_scratch_string();
}

value ml_exception_report(value exception, value backtrace) {
    ml_buffer_add_text(&ml_scratch, "Fatal error: exception ");
    exception_add(exception);
    ml_buffer_add_char(&ml_scratch, '\n');
    ml_buffer_add(&ml_scratch, ML_BYTES(backtrace), ml_length(backtrace));
    /* Other threads may run from here on. */
    ml_buffer report = ml_scratch;
    ml_scratch = (ml_buffer){0};
    ml_flush_channels();
    bool is_written =
        ml_channel_put_bytes(ml_channel_standard(ML_INT(2)), report.bytes, report.length, true);
    ml_buffer_release(&report);
    return is_written ? ML_UNIT : ML_RAISED;
}
