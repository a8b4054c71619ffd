/* Runs the runtime's parser of formats on a literal, and turns the result into Core. */
#include "frontend/format/format.h"

#include "frontend/core/build.h"
#include "runtime/primitives/text/format.h"
#include "support/diagnostic.h"
#include "support/memory.h"

static ml_parsed_format parse_literal(Span span, const Name *literal) {
    ml_parsed_format parsed;
    if (ml_format_parse(&parsed, literal->text, (size_t)literal->length,
                        target_max_string_length()))
        return parsed;
    Text quoted = {0};
    text_add_quoted(&quoted, literal->text, (size_t)literal->length);
    diagnostic_error(span, "invalid format %s: %s", text_string(&quoted), parsed.error);
}

const char *format_signature(Span span, const Name *literal) {
    ml_parsed_format parsed = parse_literal(span, literal);
    const char *signature = memory_copy_string(parsed.signature.bytes, parsed.signature.length);
    ml_format_release(&parsed);
    return signature;
}

static Core *string_constant(const Name *string) {
    return core_constant((Constant){.kind = CONSTANT_STRING, .string = string});
}

Core *format_constant(Span span, const Name *literal) {
    ml_parsed_format parsed = parse_literal(span, literal);
    CoreList fields = CORE_LIST(string_constant(literal), core_int(parsed.arity));
    for (size_t i = 0; i < ml_format_item_count(&parsed); i++) {
        ml_format_item item = ml_format_item_at(&parsed, i);
        Core *field = item.text ? string_constant(name_of_bytes(item.text, (size_t)item.number))
                                : core_int(item.number);
        PUSH(fields, field);
    }
    ml_format_release(&parsed);
    return core_at(span, core_block(0, fields));
}
