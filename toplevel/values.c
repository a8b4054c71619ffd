/* A value is cut where it is too deep or too long, and where it leads back to itself. Its shape is
 * tested before it is read, because Obj.magic and Marshal can give it a type that is false. */
#include "toplevel/values.h"

#include <string.h>

#include "frontend/typing/environment/scheme.h"
#include "frontend/typing/lookup/lookup.h"
#include "frontend/typing/messages/type_printer.h"
#include "frontend/typing/relations/expand.h"
#include "runtime/primitives/common.h"
#include "support/memory.h"
#include "toplevel/literals.h"
#include "toplevel/printers.h"

typedef struct {
    Session *session;
    const Env *env;
    Page *page;
    int steps_left;
    Table enclosing; /* the blocks on the way to the value in hand */
} Walk;

typedef struct {
    value any;
    Type *type;
    int depth_left;
    bool is_argument; /* of a constructor, so it needs parentheses unless it is simple */
} Part;

typedef VECTOR(Part) PartList;

/* False if the part is cut off altogether, and then so are those after it. */
static bool add_part(Walk *walk, Part part);

static Part part_of(Part whole, value any, Type *type) {
    return (Part){any, type, whole.depth_left - 1, .is_argument = false};
}

static bool is_block(value any, int tag, size_t size) {
    return !ML_IS_INT(any) && ML_TAG(any) == tag && ML_SIZE(any) == size;
}

static void add_unknown(Walk *walk) {
    page_add(walk->page, "<unknown>");
}

static void open_box(Walk *walk, const char *opening) {
    page_open(walk->page, BOX_FILLED, (int)strlen(opening));
    page_add(walk->page, opening);
}

static void close_box(Walk *walk, const char *closing) {
    page_add(walk->page, closing);
    page_close(walk->page);
}

static void separate(Walk *walk, const char *separator) {
    page_add(walk->page, separator);
    page_break(walk->page, 0);
}

static void add_parts(Walk *walk, PartList parts, const char *separator) {
    EACH (Part, part, parts) {
        if (part_index > 0)
            separate(walk, separator);
        if (!add_part(walk, part))
            break;
    }
}

/* Starts `Name argument`, which close_application ends. */
static void open_application(Walk *walk, Part whole, const char *name) {
    if (whole.is_argument)
        open_box(walk, "(");
    page_open(walk->page, BOX_FILLED, 1);
    separate(walk, name);
}

static void close_application(Walk *walk, Part whole) {
    page_close(walk->page);
    if (whole.is_argument)
        close_box(walk, ")");
}

static void add_application(Walk *walk, Part whole, const char *name, PartList arguments) {
    if (arguments.count == 0) {
        page_add(walk->page, name);
        return;
    }
    open_application(walk, whole, name);
    arguments.items[0].is_argument = arguments.count == 1;
    page_add(walk->page, arguments.count > 1 ? "(" : "");
    add_parts(walk, arguments, ",");
    page_add(walk->page, arguments.count > 1 ? ")" : "");
    close_application(walk, whole);
}

static void add_applied(Walk *walk, Part whole, const char *name, value argument, Type *type) {
    PartList only = {0};
    PUSH(only, part_of(whole, argument, type));
    add_application(walk, whole, name, only);
}

/* Sequences. */

static void add_tuple(Walk *walk, Part part, TypeList types) {
    if (!is_block(part.any, 0, (size_t)types.count)) {
        add_unknown(walk);
        return;
    }
    open_box(walk, "(");
    EACH (Type *, type, types) {
        const Name *label = tuple_label(part.type->labels, type_index);
        Part item = part_of(part, ML_FIELD(part.any, type_index), type);
        item.is_argument = label != NULL;
        if (type_index > 0)
            separate(walk, ",");
        if (label != NULL)
            page_add(walk->page, text_format("~%s:", label->text));
        if (!add_part(walk, item))
            break;
    }
    close_box(walk, ")");
}

/* Whether a list or an array goes on to another item. If not, it ends with dots. */
static bool starts_item(Walk *walk, bool is_first) {
    if (!is_first)
        separate(walk, ";");
    if (walk->steps_left < 0)
        page_add(walk->page, "...");
    return walk->steps_left >= 0;
}

static void add_list(Walk *walk, Part part, Type *item) {
    VECTOR(value) cells = {0};
    open_box(walk, "[");
    for (value cell = part.any; is_block(cell, 0, 2); cell = ML_FIELD(cell, 1)) {
        if (cells.count > 0 && table_get(&walk->enclosing, (void *)cell) != NULL) {
            separate(walk, ";");
            page_add(walk->page, "<cycle>");
            break;
        }
        table_put(&walk->enclosing, (void *)cell, walk);
        PUSH(cells, cell);
        if (!starts_item(walk, cells.count == 1) ||
            !add_part(walk, part_of(part, ML_FIELD(cell, 0), item)))
            break;
    }
    close_box(walk, "]");
    EACH (value, cell, cells)
        table_put(&walk->enclosing, (void *)cell, NULL);
}

static value field_of(value block, size_t index) {
    return ML_TAG(block) == ML_FLOAT_ARRAY_TAG ? ml_box_float(ML_FLOAT_FIELD(block, index))
                                               : ML_FIELD(block, index);
}

static bool has_fields(value any) {
    return !ML_IS_INT(any) && (ML_TAG(any) < ML_LAZY_TAG || ML_TAG(any) == ML_FLOAT_ARRAY_TAG);
}

static void add_array(Walk *walk, Part part, Type *item) {
    if (!has_fields(part.any)) {
        add_unknown(walk);
        return;
    }
    open_box(walk, "[|");
    for (size_t i = 0; i < ML_ARRAY_LENGTH(part.any) && starts_item(walk, i == 0); i++)
        if (!add_part(walk, part_of(part, field_of(part.any, i), item)))
            break;
    close_box(walk, "|]");
}

static void add_lazy(Walk *walk, Part part, Type *content) {
    if (is_block(part.any, ML_LAZY_TAG, 1)) {
        page_add(walk->page, "<lazy>");
    } else if (is_block(part.any, ML_FORWARD_TAG, 1)) {
        add_applied(walk, part, "lazy", ML_FIELD(part.any, 0), content);
    } else {
        table_put(&walk->enclosing, (void *)part.any, NULL);
        add_applied(walk, part, "lazy", part.any, content);
    }
}

/* Records and variants. */

/* The type of a field or an argument, in an instance of the type that is declared with `params`. */
static Type *instance_of(const Walk *walk, Type *declared, TypeList params, const Type *instance) {
    Type *type = type_apply(walk->env, level_current(walk->env), params, declared,
                            instance->constructor.args);
    return type != NULL ? type : fresh_variable(walk->env);
}

/* The name of a constructor or a label, with its module unless it means the same without. */
static const char *member_text(const Walk *walk, Namespace space, const Name *name,
                               const Path *type) {
    const char *text = name_is(name, "::") ? "(::)" : name->text;
    if (type->kind != PATH_DOT || path_is_anonymous(type->parent))
        return text;
    const Entry *visible = env_find_name(walk->env, space, name);
    if (visible != NULL &&
        type_has_path(space == SPACE_LABEL ? visible->label->record : visible->constructor->result,
                      type))
        return text;
    return text_format("%s.%s", type_path_text(walk->env, type->parent), text);
}

/* A record, which may be the block of a constructor. */
typedef struct {
    LabelDeclList labels;
    TypeList params;
    const Type *instance;
    int first_field;
    bool is_unboxed;
} RecordShape;

static void add_record(Walk *walk, Part part, RecordShape shape) {
    size_t size = (size_t)shape.first_field + (size_t)shape.labels.count;
    if (!shape.is_unboxed && (!has_fields(part.any) || ML_ARRAY_LENGTH(part.any) != size)) {
        add_unknown(walk);
        return;
    }
    if (shape.is_unboxed)
        table_put(&walk->enclosing, (void *)part.any, NULL);
    open_box(walk, "{");
    EACH (LabelDecl, label, shape.labels) {
        if (label_index > 0)
            separate(walk, ";");
        page_open(walk->page, BOX_FILLED, 1);
        page_add(walk->page, label_index > 0 ? label.name->text
                                             : member_text(walk, SPACE_LABEL, label.name,
                                                           shape.instance->constructor.path));
        separate(walk, " =");
        value field = shape.is_unboxed
                          ? part.any
                          : field_of(part.any, (size_t)shape.first_field + (size_t)label_index);
        add_part(walk,
                 part_of(part, field, instance_of(walk, label.type, shape.params, shape.instance)));
        page_close(walk->page);
    }
    close_box(walk, "}");
}

/* `shape` has all but the labels. */
static void add_constructed(Walk *walk, Part part, const char *name, const ConstructorDecl *decl,
                            RecordShape shape) {
    if (decl->result != NULL)
        shape.params = type_resolve(decl->result)->constructor.args;
    if (decl->labels.count > 0) {
        shape.labels = decl->labels;
        open_application(walk, part, name);
        add_record(walk, part, shape);
        close_application(walk, part);
        return;
    }
    if (shape.is_unboxed) {
        table_put(&walk->enclosing, (void *)part.any, NULL);
    } else if (decl->args.count > 0 &&
               !is_block(part.any, ML_TAG(part.any),
                         (size_t)shape.first_field + (size_t)decl->args.count)) {
        add_unknown(walk);
        return;
    }
    PartList arguments = {0};
    EACH (Type *, arg, decl->args)
        PUSH(
            arguments,
            part_of(part,
                    shape.is_unboxed ? part.any : ML_FIELD(part.any, shape.first_field + arg_index),
                    instance_of(walk, arg, shape.params, shape.instance)));
    add_application(walk, part, name, arguments);
}

static bool is_made_by(value any, const Constructor *constructor) {
    if (constructor->kind == CONSTRUCTOR_CONSTANT)
        return any == ML_INT(constructor->tag);
    return constructor->kind == CONSTRUCTOR_UNBOXED ||
           (!ML_IS_INT(any) && ML_TAG(any) == constructor->tag);
}

static void add_variant(Walk *walk, Part part, const Entry *entry) {
    const TypeDecl *decl = entry->type.decl;
    const Path *path = part.type->constructor.path;
    /* A format only looks like a variant: see constructor_is_format. */
    if (name_is(path->name, "format6") && path_head(path)->is_library) {
        page_add(walk->page, "<abstr>");
        return;
    }
    EACH (const Constructor *, constructor, *entry_constructors(entry)) {
        if (!is_made_by(part.any, constructor))
            continue;
        add_constructed(walk, part, member_text(walk, SPACE_CONSTRUCTOR, constructor->name, path),
                        &decl->constructors.items[constructor_index],
                        (RecordShape){.params = decl->params,
                                      .instance = part.type,
                                      .is_unboxed = decl->is_unboxed});
        return;
    }
    add_unknown(walk);
}

static void add_tagged(Walk *walk, Part part) {
    Row row = row_of(part.type);
    bool has_argument = is_block(part.any, 0, 2);
    value hash = has_argument ? ML_FIELD(part.any, 0) : part.any;
    EACH (RowField, field, row.fields) {
        TypeList types = tag_resolve(field.tag)->types;
        const char *name = text_format("`%s", field.name->text);
        if (ML_INT(tag_hash(field.name)) != hash || (has_argument && types.count == 0))
            continue;
        if (has_argument)
            add_applied(walk, part, name, ML_FIELD(part.any, 1), types.items[0]);
        else
            page_add(walk->page, name);
        return;
    }
    page_add(walk->page, "<variant>");
}

/* Exceptions, and the other extensible types. */

typedef struct {
    const Env *env;
    const char *name;
    const Entry *found;
} ExtensionSearch;

static void search_extension(void *context) {
    ExtensionSearch *search = context;
    StringList names = text_split(search->name, '.');
    AstPath *path = NULL;
    EACH (const char *, name, names)
        path = MAKE(AstPath, path == NULL ? AST_PATH_NAME : AST_PATH_DOT, .name = name_of(name),
                    .prefix = path);
    search->found = env_try_lookup(search->env, SPACE_CONSTRUCTOR, path);
}

/* The declaration of a constructor, if the name that it holds still means it. Else NULL. */
static const ExtensionDecl *find_extension(Walk *walk, value constructor, const char *name) {
    ExtensionSearch search = {walk->env, name, NULL};
    phrase_attempt(walk->env, search_extension, &search);
    if (search.found == NULL || search.found->constructor->kind != CONSTRUCTOR_EXTENSION)
        return NULL;
    const Constructor *found = search.found->constructor;
    PhraseOutcome meant = session_evaluate(
        walk->session, module_address(walk->env, SPACE_CONSTRUCTOR, found->extension));
    return meant.status == PHRASE_DONE && meant.result == constructor ? found->extension_decl
                                                                      : NULL;
}

/* Without its declaration, an argument is shown only if its shape tells its type. */
static void add_untyped_exception(Walk *walk, Part part, const char *name) {
    PartList arguments = {0};
    for (size_t i = 1; ML_TAG(part.any) == 0 && i < ML_SIZE(part.any); i++) {
        value field = ML_FIELD(part.any, i);
        Predefined guess = ML_IS_INT(field)                 ? PREDEFINED_INT
                           : ML_TAG(field) == ML_STRING_TAG ? PREDEFINED_STRING
                           : ML_TAG(field) == ML_FLOAT_TAG  ? PREDEFINED_FLOAT
                                                            : PREDEFINED_COUNT;
        PUSH(arguments,
             part_of(part, field,
                     guess == PREDEFINED_COUNT ? NULL : predefined_type(walk->env, guess)));
    }
    add_application(walk, part, name, arguments);
}

static void add_extension(Walk *walk, Part part) {
    bool has_arguments = !ML_IS_INT(part.any) && ML_TAG(part.any) == 0 && ML_SIZE(part.any) > 0;
    value constructor = has_arguments ? ML_FIELD(part.any, 0) : part.any;
    if (!is_block(constructor, ML_OBJECT_TAG, 2) || ML_IS_INT(ML_FIELD(constructor, 0)) ||
        ML_TAG(ML_FIELD(constructor, 0)) != ML_STRING_TAG) {
        add_unknown(walk);
        return;
    }
    const char *name = text_format("%s", (const char *)ML_BYTES(ML_FIELD(constructor, 0)));
    const ExtensionDecl *decl = find_extension(walk, constructor, name);
    if (decl != NULL)
        add_constructed(
            walk, part, name, &decl->constructor,
            (RecordShape){.params = decl->params, .instance = part.type, .first_field = 1});
    else if (type_has_path(part.type, predefined_path(walk->env, PREDEFINED_EXN)))
        add_untyped_exception(walk, part, name);
    else
        page_add(walk->page, "<extension>");
}

/* Any type. */

static void add_by_type(Walk *walk, Part part);

static bool add_predefined(Walk *walk, Part part) {
    Predefined which = 0;
    while (which < PREDEFINED_COUNT && !type_has_path(part.type, predefined_path(walk->env, which)))
        which++;
    TypeList args = part.type->constructor.args;
    const char *literal = literal_text(which, part.any, walk->steps_left, part.is_argument);
    if (literal != NULL)
        page_add(walk->page, literal);
    else if (which == PREDEFINED_LIST)
        add_list(walk, part, args.items[0]);
    else if (which == PREDEFINED_ARRAY || which == PREDEFINED_IARRAY)
        add_array(walk, part, args.items[0]);
    else if (which == PREDEFINED_LAZY)
        add_lazy(walk, part, args.items[0]);
    else
        return false;
    return true;
}

static void add_named(Walk *walk, Part part) {
    if (add_predefined(walk, part))
        return;
    const Entry *entry = env_find_type_entry(walk->env, part.type->constructor.path);
    const TypeDecl *decl = entry != NULL ? entry->type.decl : type_decl_abstract(0, (Span){0});
    switch (decl->kind) {
    case DECL_VARIANT: add_variant(walk, part, entry); break;
    case DECL_OPEN: add_extension(walk, part); break;
    case DECL_RECORD:
        add_record(walk, part,
                   (RecordShape){decl->labels, decl->params, part.type, 0, decl->is_unboxed});
        break;
    case DECL_ABSTRACT:
        part.type = type_reveal_once(walk->env, part.type);
        walk->steps_left -= part.type != NULL;
        if (part.type != NULL)
            add_by_type(walk, part);
        else
            page_add(walk->page, "<abstr>");
        break;
    }
}

/* What an installed printer has written, with the parts that it has left to others. */
static void add_printed(Walk *walk, Part part, const PrintedValue *printed) {
    if (printed->exception != 0) {
        page_add(walk->page,
                 text_format("<printer %s raised an exception: ", printed->printer_name));
        add_part(walk,
                 part_of(part, printed->exception, predefined_type(walk->env, PREDEFINED_EXN)));
        page_add(walk->page, ">");
    }
    table_put(&walk->enclosing, (void *)part.any, NULL);
    EACH (PrintedPiece, piece, printed->pieces) {
        page_add(walk->page, piece.text);
        if (piece.type != NULL)
            add_part(walk, part_of(part, piece.any, piece.type));
    }
}

static void add_by_type(Walk *walk, Part part) {
    part.type = type_resolve(part.type);
    const PrintedValue *printed = printers_apply(walk->session, part.any, part.type);
    if (printed != NULL) {
        add_printed(walk, part, printed);
        return;
    }
    switch (part.type->kind) {
    case TYPE_ARROW: page_add(walk->page, "<fun>"); break;
    case TYPE_OBJECT: page_add(walk->page, "<obj>"); break;
    case TYPE_PACKAGE: page_add(walk->page, "<module>"); break;
    case TYPE_TUPLE: add_tuple(walk, part, part.type->tuple); break;
    case TYPE_VARIANT: add_tagged(walk, part); break;
    case TYPE_CONSTRUCTOR: add_named(walk, part); break;
    case TYPE_POLY:
        part.type = part.type->poly.body;
        add_by_type(walk, part);
        break;
    case TYPE_VARIABLE:
    case TYPE_UNIVERSAL:
    case TYPE_METHOD:
    case TYPE_NIL:
    case TYPE_LINK: page_add(walk->page, "<poly>"); break;
    }
}

static bool add_part(Walk *walk, Part part) {
    if (part.type == NULL || table_get(&walk->enclosing, (void *)part.any) != NULL) {
        page_add(walk->page, part.type == NULL ? "_" : "<cycle>");
        return true;
    }
    if (--walk->steps_left < 0 || part.depth_left < 0) {
        page_add(walk->page, "...");
        return false;
    }
    if (!ML_IS_INT(part.any))
        table_put(&walk->enclosing, (void *)part.any, walk);
    add_by_type(walk, part);
    table_put(&walk->enclosing, (void *)part.any, NULL);
    return true;
}

void page_add_value(Page *page, Session *session, value any, Type *type) {
    Walk walk = {session, session->env, page, .steps_left = session->print_length};
    /* The constraints of a declaration are unified with its arguments, which must not last. */
    Snapshot snapshot = snapshot_take(walk.env);
    page_open(page, BOX_FILLED, 0);
    add_part(&walk, (Part){any, type_instance(walk.env, type), session->print_depth, false});
    page_close(page);
    snapshot_undo(walk.env, snapshot);
}
