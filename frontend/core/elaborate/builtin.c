/* Externals: a builtin, a primitive of the runtime, or a C function of the user's. */
#include "frontend/core/elaborate/builtin.h"

#include <string.h>

#include "frontend/typing/environment/env.h"

void call_share_arguments(Call *call) {
    EACH_REVERSED (Core *, argument, call->args)
        call->args.items[argument_index] = core_share(&call->steps, argument);
}

void call_share_from_left(Call *call) {
    if (elaborator_has(call->elaborator, FEATURE_REGULAR_ORDER))
        call_share_arguments(call);
    else
        EACH (Core *, argument, call->args)
            call->args.items[argument_index] = core_share(&call->steps, argument);
}

Core *call_argument(const Call *call, int position) {
    return core_again(call->args.items[position]);
}

Type *call_argument_type(const Call *call, int position) {
    return parameter_type(call->use.env, call->use.type, position);
}

Core *call_check(const Call *call, Core *condition, Core *checked, Core *failure) {
    return call->elaborator->flags.unsafe ? checked : core_if(condition, checked, failure);
}

Core *expand_primitive(Call *call) {
    return core_primitive(call->span, (Primitive)call->builtin->variant, call->args);
}

/* Control. */

static Core *expand_identity(Call *call) {
    return call->args.items[0];
}

static Core *expand_ignore(Call *call) {
    core_add_let(&call->steps, NULL, call->args.items[0]);
    return core_unit();
}

static Core *expand_and(Call *call) {
    return core_if(call->args.items[0], call->args.items[1], core_bool(false));
}

static Core *expand_or(Call *call) {
    return core_if(call->args.items[0], core_bool(true), call->args.items[1]);
}

/* The variant is the position of the function. */
static Core *expand_apply(Call *call) {
    int function = call->builtin->variant;
    return apply_merged(call->span, call->args.items[function],
                        CORE_LIST(call->args.items[1 - function]));
}

/* Raising an exception that a handler has just caught continues its backtrace. */
static Core *expand_raise(Call *call) {
    const Core *exception = call->args.items[0];
    bool was_caught = exception->kind == CORE_VARIABLE &&
                      table_get(&call->elaborator->caught, exception->variable) != NULL;
    return core_primitive(call->span, was_caught ? PRIM_reraise : PRIM_raise, call->args);
}

/* The step keeps further arguments from joining the call, and so from being evaluated before it. */
static Core *expand_force(Call *call) {
    CoreVar *suspension = core_temporary("suspension");
    core_add_let(&call->steps, suspension, call->args.items[0]);
    return core_apply(call->span, library_value(call->elaborator, "Internal_lazy", "force"),
                      CORE_LIST(core_variable(suspension)));
}

/* The variant is whether the method is given by the hash of its name. A cache is ignored. */
static Core *expand_send(Call *call) {
    call_share_arguments(call);
    CoreVar *object = core_name(&call->steps, "object", call_argument(call, 0));
    Core *method = call_argument(call, 1);
    return call->builtin->variant
               ? call_method_by_hash(call->elaborator, call->span, object, method)
               : call_method(call->span, object, method);
}

static Core *expand_number(Call *call) {
    core_add_let(&call->steps, NULL, call->args.items[0]);
    return core_int(call->builtin->variant);
}

typedef enum {
    FACT_WORD_SIZE,
    FACT_INT_SIZE,
    FACT_MAX_WOSIZE,
    FACT_MAX_STRING,
    FACT_IS_WASM
} TargetFact;

static Core *expand_target_fact(Call *call) {
    core_add_let(&call->steps, NULL, call->args.items[0]);
    switch ((TargetFact)call->builtin->variant) {
    case FACT_WORD_SIZE: return core_int(target_word_bits());
    case FACT_INT_SIZE: return core_int(target_int_bits());
    case FACT_MAX_WOSIZE: return core_int(target_max_block_size());
    case FACT_MAX_STRING: return core_int(target_max_string_length());
    case FACT_IS_WASM: return core_int(target_is_wasm());
    }
    UNREACHABLE();
}

/* The variant is whether it is the text of Sys.ocaml_version, or else the record of its parts. */
static Core *expand_version(Call *call) {
    core_add_let(&call->steps, NULL, call->args.items[0]);
    Release release = ocaml_release(call->elaborator->flags.version);
    if (call->builtin->variant)
        return core_string(text_format("%d.%d.%d", release.major, release.minor, release.patch));
    return core_block(0, CORE_LIST(core_int(release.major), core_int(release.minor),
                                   core_int(release.patch), core_int(0)));
}

/* Strings. */

static bool only_reads(const Core *core) {
    while (core->kind == CORE_FIELD)
        core = core->field.block;
    return core->kind == CORE_VARIABLE || core->kind == CORE_CONSTANT;
}

/* `a ^ b ^ c` makes one string, unless evaluating `a` might change the bytes of the others. */
static Core *expand_append(Call *call) {
    static const Primitive appends[] = {PRIM_string_append, PRIM_string_append3,
                                        PRIM_string_append4};
    Core *left = call->args.items[0], *right = call->args.items[1];
    for (int i = 0; i + 1 < COUNT_OF(appends); i++)
        if (right->kind == CORE_PRIMITIVE && right->primitive.op == appends[i] &&
            only_reads(left)) {
            CoreList parts = CORE_LIST(left);
            EACH (Core *, part, right->primitive.args)
                PUSH(parts, part);
            return core_primitive(call->span, appends[i + 1], parts);
        }
    return core_primitive(call->span, PRIM_string_append, call->args);
}

/* __LOC__ and its family. */

typedef enum { LOC_LOC, LOC_FILE, LOC_LINE, LOC_MODULE, LOC_POS, LOC_FUNCTION } Locator;

static Core *locate(const Call *call) {
    Position start = span_position(call->span);
    int end_column = start.byte_column + span_length(call->span);
    switch ((Locator)call->builtin->variant) {
    case LOC_LOC: {
        Text file = {0};
        text_add_quoted(&file, start.path, strlen(start.path));
        return core_string(text_format("File %s, line %d, characters %d-%d", text_string(&file),
                                       start.line, start.byte_column, end_column));
    }
    case LOC_FILE: return core_string(start.path);
    case LOC_LINE: return core_int(start.line);
    case LOC_MODULE: return core_string(call->elaborator->unit->text);
    case LOC_POS:
        return core_block(0, CORE_LIST(core_string(start.path), core_int(start.line),
                                       core_int(start.byte_column), core_int(end_column)));
    case LOC_FUNCTION: return core_string(call->elaborator->naming.function->text);
    }
    UNREACHABLE();
}

static Core *expand_location(Call *call) {
    if (call->args.count == 0)
        return locate(call);
    return core_block(0, CORE_LIST(locate(call), call->args.items[0]));
}

enum { ANY_ARITY = -1 };

static const Builtin general_builtins[] = {
    {"identity", 1, expand_identity, 0},
    {"bytes_to_string", 1, expand_identity, 0},
    {"bytes_of_string", 1, expand_identity, 0},
    {"ignore", 1, expand_ignore, 0},
    {"sequand", 2, expand_and, 0},
    {"sequor", 2, expand_or, 0},
    {"apply", 2, expand_apply, 0},
    {"revapply", 2, expand_apply, 1},
    {"raise_notrace", 1, expand_primitive, PRIM_raise},
    {"raise", 1, expand_raise, 0},
    {"lazy_force", 1, expand_force, 0},
    {"send", 2, expand_send, true},
    {"sendcache", 4, expand_send, true},
    {"sendself", 2, expand_send, false},
    {"string_append", 2, expand_append, 0},
    {"frame_pointers", 1, expand_number, false},
    {"big_endian", 1, expand_number, false},
    {"word_size", 1, expand_target_fact, FACT_WORD_SIZE},
    {"int_size", 1, expand_target_fact, FACT_INT_SIZE},
    {"max_wosize", 1, expand_target_fact, FACT_MAX_WOSIZE},
    {"max_string_length", 1, expand_target_fact, FACT_MAX_STRING},
    {"is_wasm", 1, expand_target_fact, FACT_IS_WASM},
    {"backend_type", 1, expand_number, 0},
    {"ostype_unix", 1, expand_number, true},
    {"ostype_win32", 1, expand_number, false},
    {"ostype_cygwin", 1, expand_number, false},
    {"ocaml_version", 1, expand_version, true},
    {"ocaml_release", 1, expand_version, false},
    {"loc_LOC", ANY_ARITY, expand_location, LOC_LOC},
    {"loc_FILE", ANY_ARITY, expand_location, LOC_FILE},
    {"loc_LINE", ANY_ARITY, expand_location, LOC_LINE},
    {"loc_MODULE", ANY_ARITY, expand_location, LOC_MODULE},
    {"loc_POS", ANY_ARITY, expand_location, LOC_POS},
    {"loc_FUNCTION", ANY_ARITY, expand_location, LOC_FUNCTION},
    {0}};

/* Finding what an external names. */

static const Builtin *search_builtins(const char *name) {
    static const Builtin *const tables[] = {general_builtins, access_builtins, arithmetic_builtins,
                                            comparison_builtins, bigarray_builtins};
    for (int i = 0; i < COUNT_OF(tables); i++)
        for (const Builtin *builtin = tables[i]; builtin->name != NULL; builtin++)
            if (strcmp(builtin->name, name) == 0)
                return builtin;
    Primitive op;
    if (!primitive_find(name_of(name), &op))
        return NULL;
    return MAKE(Builtin, name, primitive_info(op)->arity, expand_primitive, (int)op);
}

/* NULL for a C function. */
static const Builtin *find_builtin(Elaborator *elaborator, ExternalUse use) {
    const Name *symbol = use.decl->name;
    const Builtin *builtin = table_get(&elaborator->builtins, symbol);
    if (builtin == NULL) {
        const char *name =
            symbol->text[0] == '%' ? symbol->text + 1 : runtime_function_equivalent(symbol);
        if (name == NULL)
            return NULL;
        builtin = search_builtins(name);
        if (builtin == NULL)
            diagnostic_error(use.span, "there is no primitive %s", symbol->text);
        table_put(&elaborator->builtins, symbol, (void *)builtin);
    }
    if (builtin->arity != ANY_ARITY && builtin->arity != use.decl->arity)
        diagnostic_error(use.span, "the primitive %s has arity %d, but is declared with arity %d",
                         symbol->text, builtin->arity, use.decl->arity);
    return builtin;
}

static OperandKind kind_of_passing(const Env *env, Passing passing, Type *type) {
    if (passing != PASSED_UNBOXED)
        return passing == PASSED_UNTAGGED ? KIND_UNTAGGED : KIND_VALUE;
    Layout layout = layout_of_type(env, type);
    if (layout == LAYOUT_INT32)
        return KIND_INT32;
    if (layout == LAYOUT_INT64)
        return KIND_INT64;
    return layout == LAYOUT_NATIVEINT ? KIND_NATIVE : KIND_FLOAT;
}

/* C that may allocate may make an ephemeron, or a custom block with a finaliser. The optimiser must
 * then keep values alive as it does for those of the library. */
static Core *watching_deaths(Core *call) {
    CoreStepList steps = {0};
    core_add_let(&steps, NULL,
                 core_primitive(call->span, PRIM_deaths_watch, CORE_LIST(core_unit())));
    return core_sequence(steps, call);
}

static Core *call_c_function(ExternalUse use, CoreList args) {
    const ExternalDecl *decl = use.decl;
    External *callee =
        MAKE(External, .symbol = decl->native_name != NULL ? decl->native_name : decl->name,
             .result = kind_of_passing(use.env, decl->result,
                                       result_type(use.env, use.type, decl->arity)),
             .is_noalloc = decl->is_noalloc);
    EACH (Passing, passing, decl->arguments)
        PUSH(callee->arguments,
             kind_of_passing(use.env, passing, parameter_type(use.env, use.type, passing_index)));
    Core *call = MAKE(Core, .kind = CORE_EXTERNAL, .span = use.span, .external = {callee, args});
    return decl->is_noalloc ? call : watching_deaths(call);
}

Core *external_call(Elaborator *elaborator, ExternalUse use, CoreList args) {
    const LibraryEquivalent *equivalent = library_equivalent(use.decl->name);
    if (equivalent != NULL)
        return apply_merged(use.span,
                            library_value(elaborator, equivalent->unit, equivalent->value), args);
    const Builtin *builtin = find_builtin(elaborator, use);
    elaborator->calls_c |= builtin == NULL;
    if (builtin == NULL)
        return call_c_function(use, args);
    Call call = {elaborator, builtin, use, use.span, args, {0}};
    Core *expansion = builtin->expand(&call);
    return core_sequence(call.steps, expansion);
}

Core *external_value(Elaborator *elaborator, ExternalUse use) {
    CoreVarList params = {0};
    CoreList args = {0};
    for (int i = 0; i < use.decl->arity; i++) {
        PUSH(params, core_temporary("operand"));
        PUSH(args, core_variable(LAST(params)));
    }
    Core *call = external_call(elaborator, use, args);
    if (params.count == 0)
        return call;
    const char *name = use.decl->name->text;
    return core_function(use.span, name_of(name[0] == '%' ? name + 1 : name), params, call);
}
