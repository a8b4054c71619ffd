/* Objects and classes, on top of the library's Internal_object.
 *
 * An `object ... end` has two parts. Its setup adds the methods to a table, once. Its construction
 * fills in each new object. Since the methods are made once, whatever local variables they use are
 * kept in fields of the object that have no name. */
#include "frontend/core/elaborate/elaborator.h"

#include "frontend/core/walk.h"
#include "frontend/typing/relations/expand.h"
#include "frontend/typing/tree/typed_object.h"

#define RUNTIME_CALL(elaborator, name, ...)                                   \
    core_apply((Span){0}, library_value(elaborator, "Internal_object", name), \
               CORE_LIST(__VA_ARGS__))

/* Where a class expression puts its setup. */
typedef struct {
    CoreVar *table;
    CoreStepList *steps;
} Setup;

/* The setup of one member. That of `inherit` also looks up the methods called through `super`. */
typedef struct {
    CoreStepList steps;
    Table ancestor_methods; /* from Name to CoreVar */
} MemberSetup;

typedef struct ObjectBody {
    struct ObjectBody *enclosing;
    const TypedObject *syntax;
    CoreVar *table;
    CoreVar *made; /* the object, during its construction */
    CoreVar *self; /* the object, in the method being elaborated */
    CoreStepList declarations, construction;
    Table members;        /* from TypedMember to MemberSetup */
    Table public_methods; /* a set of Names */
    Table labels, fields; /* from Name to the CoreVar that holds its label or its index */
    Table kept;           /* from a local CoreVar to the CoreVar that holds its field's index */
    CoreList methods;     /* and initializers */
} ObjectBody;

static Core *construct(Elaborator *elaborator, Setup setup, const TypedClass *syntax,
                       CoreVar *received);

/* Names. */

static Core *number_of(Elaborator *elaborator, const Name *name) {
    const Core *number = table_get(&elaborator->member_numbers, name);
    if (number == NULL) {
        number = core_int(elaborator->member_numbers.entries.count);
        table_put(&elaborator->member_numbers, name, (void *)number);
    }
    return core_again(number);
}

void publish_method_names(Elaborator *elaborator, CoreStepList *steps) {
    CoreList hashes = {0};
    EACH (TableEntry, entry, elaborator->member_numbers.entries)
        PUSH(hashes, core_int(tag_hash(entry.key)));
    if (hashes.count == 0)
        return;
    Core *name = core_string("Internal_object.hashes");
    core_add_let(steps, NULL,
                 CORE_PRIM((Span){0}, register_named_value, name, core_block(0, hashes)));
}

static Core *numbers_of(Elaborator *elaborator, NameList names, NameList more) {
    CoreList numbers = {0};
    EACH (const Name *, name, names)
        PUSH(numbers, number_of(elaborator, name));
    EACH (const Name *, name, more)
        PUSH(numbers, number_of(elaborator, name));
    return core_block(0, numbers);
}

static Core *declared(Elaborator *elaborator, ObjectBody *body, Table *known, const char *lookup,
                      const Name *name) {
    CoreVar *var = table_get(known, name);
    if (var == NULL) {
        var = core_name(&body->declarations, name->text,
                        RUNTIME_CALL(elaborator, lookup, core_variable(body->table),
                                     number_of(elaborator, name)));
        table_put(known, name, var);
    }
    return core_variable(var);
}

/* No class type can hide a public method, so its label is its number. */
static Core *label_of(Elaborator *elaborator, ObjectBody *body, const Name *name) {
    if (table_get(&body->public_methods, name) != NULL)
        return number_of(elaborator, name);
    return declared(elaborator, body, &body->labels, "label", name);
}

static Core *field_of(Elaborator *elaborator, ObjectBody *body, const Name *name) {
    return declared(elaborator, body, &body->fields, "field", name);
}

/* Calls and variables. */

/* Internal_object.seal describes the table of methods. */
Core *call_method(Span span, CoreVar *object, Core *label) {
    CoreVar *methods = core_temporary("methods");
    Core *factor = core_get_field(core_variable(methods), (Field){0, FIELD_INT, false});
    Core *shift = core_get_field(core_variable(methods), (Field){1, FIELD_INT, false});
    Core *place = CORE_PRIM(span, int_lsr, CORE_PRIM(span, int_mul, label, factor), shift);
    Core *method = CORE_PRIM(span, value_array_get, core_variable(methods),
                             CORE_PRIM(span, int_add, place, core_int(2)));
    return core_apply(span, core_let(methods, core_field(core_variable(object), 0), method),
                      CORE_LIST(core_variable(object)));
}

Core *call_method_by_hash(Elaborator *elaborator, Span span, CoreVar *object, Core *hash) {
    if (elaborator->method_finder == NULL)
        elaborator->method_finder = core_temporary("find_method");
    return call_method(span, object,
                       core_apply(span, core_variable(elaborator->method_finder), CORE_LIST(hash)));
}

Core *with_method_finder(const Elaborator *elaborator, Core *program) {
    CoreVar *finder = elaborator->method_finder;
    if (finder == NULL)
        return program;
    CoreCaseList cases = {0};
    EACH (TableEntry, entry, elaborator->member_numbers.entries) {
        Constant hash = {CONSTANT_INT, .integer = tag_hash(entry.key)};
        PUSH(cases, core_case(core_match_constant(hash), core_again(entry.value)));
    }
    PUSH(cases, core_case(core_match_any(), core_raise((Span){0}, ML_EXCEPTION_Not_found, NULL)));
    CoreVar *hash = core_temporary("hash");
    Core *search = core_match((Span){0}, core_variable(hash), cases);
    return core_let(finder, core_function((Span){0}, finder->name, CORE_VARS(hash), search),
                    program);
}

static Core *call_ancestor(Elaborator *elaborator, ObjectBody *body, const TypedExpr *expr) {
    MemberSetup *parent = table_get(&body->members, expr->object->ancestor);
    const Name *name = expr->object->name;
    CoreVar *method = table_get(&parent->ancestor_methods, name);
    if (method == NULL) {
        method = core_name(&parent->steps, name->text,
                           RUNTIME_CALL(elaborator, "definition", core_variable(body->table),
                                        label_of(elaborator, body, name)));
        table_put(&parent->ancestor_methods, name, method);
    }
    return core_apply(expr->span, core_variable(method), CORE_LIST(core_variable(body->self)));
}

static ObjectBody *body_of(const Elaborator *elaborator, const TypedObject *syntax) {
    ObjectBody *body = elaborator->object;
    while (body->syntax != syntax)
        body = body->enclosing;
    return body;
}

Core *elaborate_send(Elaborator *elaborator, CoreStepList *steps, const TypedExpr *send) {
    CoreVar *object = core_name(steps, "object", elaborate_expr(elaborator, send->send.object));
    return call_method(send->span, object, number_of(elaborator, send->send.method));
}

static Core *assign(Elaborator *elaborator, ObjectBody *body, CoreVar *object, const Name *name,
                    const TypedExpr *content) {
    bool is_int = type_is_immediate(content->env, content->type);
    Core *field = field_of(elaborator, body, name);
    return core_primitive(
        content->span, is_int ? PRIM_int_array_set : PRIM_value_array_set,
        CORE_LIST(core_variable(object), field, elaborate_expr(elaborator, content)));
}

static Core *elaborate_copy(Elaborator *elaborator, ObjectBody *body, TypedOverrideList overrides) {
    CoreStepList steps = {0};
    CoreVar *copy =
        core_name(&steps, "copy", RUNTIME_CALL(elaborator, "copy", core_variable(body->self)));
    EACH (TypedOverride, item, overrides)
        core_add_let(&steps, NULL, assign(elaborator, body, copy, item.name, item.value));
    return core_sequence(steps, core_variable(copy));
}

/* Keeping the methods' local variables in the object. */

typedef struct {
    Elaborator *elaborator;
    ObjectBody *body;
    Table available; /* the CoreVars that the setup and the methods bind */
    CoreVar *self;
    Table copies; /* from a local CoreVar to the one that stands for it in this method */
    CoreStepList loads;
} Keeper;

static void add_to_set(CoreVar *var, void *set) {
    table_put(set, var, var);
}

static void learn_toplevel_vars(Elaborator *elaborator) {
    CoreWalker walker = {.binding = add_to_set, .context = &elaborator->toplevel_vars};
    for (Toplevel *level = elaborator->toplevel; level != NULL; level = level->enclosing)
        while (level->known_steps < level->steps->count)
            core_walk_step_bindings(level->steps->items[level->known_steps++], &walker);
}

static CoreVar *field_keeping(Elaborator *elaborator, ObjectBody *body, CoreVar *local) {
    CoreVar *field = table_get(&body->kept, local);
    if (field == NULL) {
        field = core_name(&body->declarations, local->name->text,
                          RUNTIME_CALL(elaborator, "new_field", core_variable(body->table)));
        table_put(&body->kept, local, field);
        core_add_let(&body->construction, NULL,
                     CORE_PRIM((Span){0}, value_array_set, core_variable(body->made),
                               core_variable(field), core_variable(local)));
    }
    return field;
}

static void keep_if_local(Core *use, void *context) {
    Keeper *keeper = context;
    CoreVar *var = use->variable;
    if (table_get(&keeper->available, var) || table_get(&keeper->elaborator->toplevel_vars, var))
        return;
    CoreVar *copy = table_get(&keeper->copies, var);
    if (copy == NULL) {
        CoreVar *field = field_keeping(keeper->elaborator, keeper->body, var);
        copy = core_name(&keeper->loads, var->name->text,
                         CORE_PRIM(use->span, value_array_get, core_variable(keeper->self),
                                   core_variable(field)));
        table_put(&keeper->copies, var, copy);
    }
    use->variable = copy;
}

static void keep_locals(Elaborator *elaborator, ObjectBody *body, CoreStepList member_steps) {
    learn_toplevel_vars(elaborator);
    Keeper keeper = {.elaborator = elaborator, .body = body};
    CoreWalker learner = {.binding = add_to_set, .context = &keeper.available};
    core_walk(core_sequence(body->declarations, core_sequence(member_steps, core_unit())),
              &learner);
    EACH (Core *, method, body->methods) {
        keeper.self = method->function.params.items[0];
        keeper.copies = (Table){0};
        keeper.loads = (CoreStepList){0};
        core_walk(method, &(CoreWalker){.use = keep_if_local, .context = &keeper});
        method->function.body = core_sequence(keeper.loads, method->function.body);
    }
}

/* Members. */

static Core *elaborate_method(Elaborator *elaborator, ObjectBody *body, const TypedMember *member) {
    Naming outer = elaborator->naming;
    elaborator->naming =
        member->name == NULL ? naming_anonymous(outer) : naming_of_method(outer, member->name);
    body->self = core_temporary("self");
    Core *value = member->value->kind == EXPR_FUNCTION
                      ? elaborate_function(elaborator, member->value, (AstAttributeList){0})
                      : elaborate_expr(elaborator, member->value);
    Core *method = function_merged(elaborator, member->span, body->self, value);
    elaborator->naming = outer;
    PUSH(body->methods, method);
    return method;
}

static void elaborate_inherit(Elaborator *elaborator, ObjectBody *body, const TypedMember *member,
                              CoreStepList *steps) {
    ClassInterface shared = member->inherited;
    Core *methods = numbers_of(elaborator, shared.concrete_methods, shared.virtual_methods);
    Core *variables = numbers_of(elaborator, shared.variables, (NameList){0});
    CoreVar *view = core_name(
        steps, "table",
        RUNTIME_CALL(elaborator, "inherited", core_variable(body->table), methods, variables));
    core_add_let(&body->construction, NULL,
                 construct(elaborator, (Setup){view, steps}, member->parent, body->made));
}

static void elaborate_member(Elaborator *elaborator, ObjectBody *body, const TypedMember *member) {
    MemberSetup *setup = NEW(MemberSetup);
    table_put(&body->members, member, setup);
    if (member->kind != MEMBER_INHERIT && member->value == NULL)
        return;
    Core *table = core_variable(body->table);
    switch (member->kind) {
    case MEMBER_INHERIT: elaborate_inherit(elaborator, body, member, &setup->steps); break;
    case MEMBER_VARIABLE:
        core_add_let(&body->construction, NULL,
                     assign(elaborator, body, body->made, member->name, member->value));
        break;
    case MEMBER_METHOD: {
        Core *label = label_of(elaborator, body, member->name);
        Core *method = elaborate_method(elaborator, body, member);
        core_add_let(&setup->steps, NULL, RUNTIME_CALL(elaborator, "define", table, label, method));
        break;
    }
    case MEMBER_INITIALIZER: {
        Core *action = elaborate_method(elaborator, body, member);
        core_add_let(&setup->steps, NULL,
                     RUNTIME_CALL(elaborator, "add_initializer", table, action));
        break;
    }
    }
}

static Core *construct_object(Elaborator *elaborator, Setup setup, const TypedObject *syntax,
                              CoreVar *received) {
    ObjectBody *body =
        MAKE(ObjectBody, .enclosing = elaborator->object, .syntax = syntax, .table = setup.table);
    EACH (const Name *, name, syntax->public_methods)
        table_put(&body->public_methods, name, (void *)name);
    body->made = core_name(
        &body->construction, "self",
        RUNTIME_CALL(elaborator, "allocate", core_variable(setup.table), core_variable(received)));

    elaborator->object = body;
    EACH (const TypedMember *, member, syntax->members)
        elaborate_member(elaborator, body, member);
    elaborator->object = body->enclosing;

    CoreStepList member_steps = {0};
    EACH (TableEntry, member, body->members.entries)
        core_add_steps(&member_steps, ((const MemberSetup *)member.value)->steps);
    keep_locals(elaborator, body, member_steps);
    core_add_steps(setup.steps, body->declarations);
    core_add_steps(setup.steps, member_steps);
    return core_sequence(body->construction,
                         RUNTIME_CALL(elaborator, "complete", core_variable(setup.table),
                                      core_variable(received), core_variable(body->made)));
}

/* Classes. */

static Core *read_class(Elaborator *elaborator, const TypedModule *address, Field part) {
    CoreStepList steps = {0};
    Core *block = place_read(elaborate_module(elaborator, &steps, address));
    return core_sequence(steps, core_get_field(block, part));
}

static Core *construct_function(Elaborator *elaborator, Setup setup, const TypedClass *syntax,
                                CoreVar *received) {
    CoreVar *param = core_temporary("parameter");
    const TypedExpr *otherwise = syntax->function.default_value;
    CoreStepList steps = {0};
    bind_pattern(elaborator, &steps, syntax->span, syntax->function.pattern,
                 argument_or_default(elaborator, param, otherwise));
    Core *rest = construct(elaborator, setup, syntax->function.body, received);
    if (otherwise != NULL || rest->kind != CORE_FUNCTION)
        return function_merged(elaborator, syntax->span, param, core_sequence(steps, rest));
    /* Unlike a function, a class matches no pattern until the parameters after it have arrived. */
    rest->function.body = core_sequence(steps, rest->function.body);
    return function_merged(elaborator, syntax->span, param, rest);
}

/* Adds the class's setup, and gives the function of its parameters that fills in an object. */
static Core *construct(Elaborator *elaborator, Setup setup, const TypedClass *syntax,
                       CoreVar *received) {
    CoreStepList steps = {0};
    switch (syntax->kind) {
    case CLASS_PATH: {
        Core *definer = read_class(elaborator, syntax->address, CLASS_DEFINER);
        CoreVar *constructor =
            core_name(setup.steps, "constructor",
                      core_apply(syntax->span, definer, CORE_LIST(core_variable(setup.table))));
        return core_apply(syntax->span, core_variable(constructor),
                          CORE_LIST(core_variable(received)));
    }
    case CLASS_OBJECT: return construct_object(elaborator, setup, syntax->object, received);
    case CLASS_FUNCTION: return construct_function(elaborator, setup, syntax, received);
    case CLASS_APPLY:
        return apply_arguments(elaborator, syntax->span,
                               construct(elaborator, setup, syntax->apply.callee, received),
                               syntax->apply.args);
    case CLASS_LET: {
        elaborate_let(elaborator, &steps, syntax->let.let, false);
        Core *rest = construct(elaborator, setup, syntax->let.body, received);
        return core_sequence(steps, rest);
    }
    case CLASS_INNER: return construct(elaborator, setup, syntax->inner, received);
    }
    UNREACHABLE();
}

static Core *elaborate_definer(Elaborator *elaborator, const TypedClass *syntax) {
    CoreStepList steps = {0};
    Setup setup = {core_temporary("table"), &steps};
    CoreVar *received = core_temporary("received");
    Core *constructor = function_merged(elaborator, syntax->span, received,
                                        construct(elaborator, setup, syntax, received));
    return core_function(syntax->span, elaborator->naming.function, CORE_VARS(setup.table),
                         core_sequence(steps, constructor));
}

static CoreVar *new_table(Elaborator *elaborator, CoreStepList *steps) {
    return core_name(steps, "table", RUNTIME_CALL(elaborator, "new_table", core_unit()));
}

static void seal(Elaborator *elaborator, CoreStepList *steps, CoreVar *table) {
    core_add_let(steps, NULL, RUNTIME_CALL(elaborator, "seal", core_variable(table)));
}

static void define_class(Elaborator *elaborator, CoreStepList *steps, TypedClassBinding binding) {
    const Place *block = place_of_ident(elaborator, binding.ident);
    const TypedClass *syntax = binding.body;
    for (; syntax->kind == CLASS_LET; syntax = syntax->let.body)
        elaborate_let(elaborator, steps, syntax->let.let, false);
    CoreVar *definer = core_name(steps, "definer", elaborate_definer(elaborator, syntax));
    core_add_let(steps, NULL,
                 core_set_field(place_read(block), CLASS_DEFINER, core_variable(definer)));
    if (binding.is_virtual)
        return;
    CoreVar *table = new_table(elaborator, steps);
    Core *constructor =
        core_apply(binding.span, core_variable(definer), CORE_LIST(core_variable(table)));
    core_add_let(steps, NULL, core_set_field(place_read(block), CLASS_CONSTRUCTOR, constructor));
    seal(elaborator, steps, table);
}

void elaborate_classes(Elaborator *elaborator, CoreStepList *steps, TypedClassBindingList classes) {
    EACH (TypedClassBinding, binding, classes)
        core_add_let(steps, declare_ident(elaborator, binding.ident),
                     core_mutable_block(0, CORE_LIST(core_unit(), core_unit())));
    Naming outer = elaborator->naming;
    EACH (TypedClassBinding, binding, classes) {
        elaborator->naming = naming_within(outer, binding.ident->name);
        define_class(elaborator, steps, binding);
    }
    elaborator->naming = outer;
}

/* Expressions. */

static bool inherits(const TypedObject *syntax) {
    EACH (const TypedMember *, member, syntax->members)
        if (member->kind == MEMBER_INHERIT)
            return true;
    return false;
}

/* The setup runs once, at the top level, unless it needs a class that may not exist there. */
static Core *elaborate_literal(Elaborator *elaborator, const TypedObject *syntax) {
    CoreStepList setup = {0};
    CoreStepList steps = {0};
    CoreVar *table = new_table(elaborator, &setup);
    CoreVar *received = core_name(&steps, "received", core_unit());
    Naming outer = elaborator->naming;
    elaborator->naming = naming_within(outer, name_of("object"));
    Core *object = construct_object(elaborator, (Setup){table, &setup}, syntax, received);
    elaborator->naming = outer;
    seal(elaborator, &setup, table);
    core_add_steps(inherits(syntax) ? &steps : elaborator->toplevel->steps, setup);
    return core_sequence(steps, object);
}

static Core *read_variable(Elaborator *elaborator, ObjectBody *body, const TypedExpr *expr) {
    bool is_int = type_is_immediate(expr->env, expr->type);
    return core_primitive(
        expr->span, is_int ? PRIM_int_array_get : PRIM_value_array_get,
        CORE_LIST(core_variable(body->self), field_of(elaborator, body, expr->object->name)));
}

Core *elaborate_object_expr(Elaborator *elaborator, const TypedExpr *expr) {
    const TypedObjectExpr *form = expr->object;
    bool is_inside = form->kind != OBJECT_LITERAL && form->kind != OBJECT_NEW;
    ObjectBody *body = is_inside ? body_of(elaborator, form->object) : NULL;
    switch (form->kind) {
    case OBJECT_LITERAL: return elaborate_literal(elaborator, form->object);
    case OBJECT_NEW:
        return core_apply(expr->span,
                          read_class(elaborator, form->instantiated.address, CLASS_CONSTRUCTOR),
                          CORE_LIST(core_unit()));
    case OBJECT_SELF: return core_variable(body->self);
    case OBJECT_GET: return read_variable(elaborator, body, expr);
    case OBJECT_SET: return assign(elaborator, body, body->self, form->name, form->value);
    case OBJECT_COPY: return elaborate_copy(elaborator, body, form->overrides);
    case OBJECT_SEND_SELF:
        return call_method(expr->span, body->self, label_of(elaborator, body, form->name));
    case OBJECT_SEND_ANCESTOR: return call_ancestor(elaborator, body, expr);
    }
    UNREACHABLE();
}
