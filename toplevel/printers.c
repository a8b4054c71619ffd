/* Choosing a printer by type. The library's Internal_toplevel runs it. */
#include "toplevel/printers.h"

#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/relations/unify.h"
#include "support/memory.h"

typedef struct Printer {
    const char *name;
    const Path *path;
    value closure;
    Type *subject;       /* the scheme of what it prints */
    int parameter_count; /* the printers that it takes, one for each argument of that type */
} Printer;

/* The t of `Format.formatter -> t -> unit`. NULL if the type is not like that. */
static Type *subject_of(const Env *env, Type *type) {
    Type *pp_print_space = units_library_value(env->typer->units, "Format", "pp_print_space")->type;
    Type *formatter = type_expand_head(env, pp_print_space)->arrow.parameter;
    Type *subject = fresh_variable(env);
    int level = level_current(env);
    ArgumentLabel plain = {.kind = LABEL_NONE};
    Type *rest = type_arrow(level, plain, subject, predefined_type(env, PREDEFINED_UNIT));
    return unify_or_undo(env, type, type_arrow(level, plain, formatter, rest))
               ? type_resolve(subject)
               : NULL;
}

static bool has_arguments(Type *subject, TypeList variables) {
    if (subject->kind != TYPE_CONSTRUCTOR || subject->constructor.args.count != variables.count)
        return false;
    EACH (Type *, variable, variables)
        if (type_resolve(variable) != type_resolve(subject->constructor.args.items[variable_index]))
            return false;
    return true;
}

/* False if the type is not that of a printer. */
static bool find_subject(const Env *env, Type *type, Printer *printer) {
    TypeList variables = {0};
    Table seen = {0};
    while ((printer->subject = subject_of(env, type)) == NULL) {
        type = type_expand_head(env, type);
        Type *variable = type->kind == TYPE_ARROW ? subject_of(env, type->arrow.parameter) : NULL;
        if (variable == NULL || !type_is_variable(variable) || table_get(&seen, variable) != NULL)
            return false;
        table_put(&seen, variable, variable);
        PUSH(variables, variable);
        type = type->arrow.result;
    }
    printer->parameter_count = variables.count;
    return variables.count == 0 || has_arguments(printer->subject, variables);
}

void printers_install(Session *session, const AstPath *name) {
    const Env *env = session->env;
    const Entry *entry = env_lookup(env, SPACE_VALUE, name);
    Printer *printer = MAKE(Printer, ast_path_text(name), .path = entry->path);
    level_enter(env);
    TypedExpr *expr =
        typed_expr(EXPR_VARIABLE, name->span, type_instance(env, entry->value->type), env);
    bool is_printer = find_subject(env, expr->type, printer);
    level_leave(env);
    if (!is_printer) {
        TypePrinter types = type_printer(env);
        diagnostic_begin_error(name->span, "%s is not a printer: it has type %s", printer->name,
                               type_text(&types, entry->value->type));
        diagnostic_hint("a printer has a type such as Format.formatter -> t -> unit");
        diagnostic_end_error();
    }
    type_generalize(env, printer->subject);
    expr->variable.path = entry->path;
    expr->variable.decl = entry->value;
    PhraseOutcome outcome =
        session_evaluate(session, MAKE(TypedModule, MODULE_EXPRESSION, .expr = expr));
    if (outcome.status != PHRASE_DONE)
        diagnostic_error(name->span, "the module of %s cannot be run", printer->name);
    printer->closure = outcome.result;
    PUSH(session->printers, printer);
}

void printers_remove(Session *session, const AstPath *name) {
    const Path *path = env_lookup(session->env, SPACE_VALUE, name)->path;
    int kept = 0;
    EACH (const Printer *, printer, session->printers)
        if (printer->path != path)
            session->printers.items[kept++] = printer;
    if (kept == session->printers.count)
        diagnostic_error(name->span, "%s is not installed as a printer", ast_path_text(name));
    session->printers.count = kept;
}

static bool takes(const Env *env, const Printer *printer, Type *type) {
    if (printer->parameter_count > 0)
        return type_has_path(type, printer->subject->constructor.path);
    Snapshot snapshot = snapshot_take(env);
    bool fits = type_is_more_general(env, printer->subject, type, NULL);
    snapshot_undo(env, snapshot);
    return fits;
}

/* The fields of a piece, as Internal_toplevel declares them. */
enum { PIECE_TEXT, PIECE_PARAMETER, PIECE_VALUE };

static const PrintedValue *run(Session *session, const Printer *printer, value any,
                               const Type *type) {
    PrintedValue *printed = MAKE(PrintedValue, .printer_name = printer->name);
    Ending ending = SESSION_CALL(session, "Internal_toplevel.run_printer", printer->closure,
                                 ML_INT(printer->parameter_count), any);
    if (ending.is_exception) {
        printed->exception = ending.result;
        return printed;
    }
    for (value list = ending.result; !ML_IS_INT(list); list = ML_FIELD(list, 1)) {
        value piece = ML_FIELD(list, 0), text = ML_FIELD(piece, PIECE_TEXT);
        intptr_t parameter = ML_UNTAG(ML_FIELD(piece, PIECE_PARAMETER));
        PUSH(printed->pieces,
             (PrintedPiece){memory_copy_string((const char *)ML_BYTES(text), ml_length(text)),
                            ML_FIELD(piece, PIECE_VALUE),
                            parameter < 0 ? NULL : type->constructor.args.items[parameter]});
    }
    return printed;
}

const PrintedValue *printers_apply(Session *session, value any, Type *type) {
    EACH_REVERSED (const Printer *, printer, session->printers)
        if (takes(session->env, printer, type))
            return run(session, printer, any, type);
    return NULL;
}
