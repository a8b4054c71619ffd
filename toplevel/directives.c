/* The table of directives, and what each does. */
#include "toplevel/directives.h"

#include <string.h>

#include "frontend/typing/messages/spelling.h"
#include "support/memory.h"
#include "support/path.h"
#include "toplevel/emit.h"
#include "toplevel/printers.h"
#include "toplevel/show.h"

/* The printer of values recurses this deep at most. */
enum { MAX_PRINT_LIMIT = 1000000 };

/* One use of a directive. Its action runs in an attempt, and so runs no phrase itself. */
typedef struct {
    Session *session;
    const Directive *directive;
    const struct DirectiveRow *row;
    Sequel *sequel;
    bool quits;
} Command;

typedef struct DirectiveRow {
    const char *name;
    Given given;
    void (*act)(Command *command);
    bool affects_types;         /* so a rehearsal runs it too */
    Namespace space;            /* of a #show */
    const char *operand, *help; /* NULL for one that #help leaves out */
} DirectiveRow;

/* Files. */

/* As it is named, or else beside the file that names it, or else in a folder of -I. */
static const char *find_file(const Session *session, const char *name) {
    StringList folders = {0};
    if (path_is_file(name) || name[0] == '/')
        return name;
    if (session->open_files.count > 0)
        PUSH(folders, path_folder(LAST(session->open_files)));
    strings_append(&folders, session->host->frontend.include_folders);
    EACH (const char *, folder, folders)
        if (path_is_file(text_format("%s/%s", folder, name)))
            return text_format("%s/%s", folder, name);
    return name;
}

static void use(Command *command) {
    const char *name = command->directive->string, *path = find_file(command->session, name);
    /* Under OCaml that file defines #require. */
    if (strcmp(name, "topfind") == 0 && !path_is_file(path))
        return;
    EACH (const char *, open, command->session->open_files)
        if (path_same_file(open, path))
            diagnostic_error(command->directive->span, "%s uses itself", path);
    command->sequel->text = path_read_up_to(path, SOURCE_MAX_BYTES);
    command->sequel->file = path;
}

static void use_as_module(Command *command) {
    use(command);
    command->sequel->is_module = true;
}

static void add_folder(Command *command) {
    PUSH(command->session->host->frontend.include_folders, command->directive->string);
    session_take_options(command->session);
}

/* Libraries. */

static bool is_in_library(const char *name) {
    return strstr(" unix str threads threads.posix bigarray stdlib ", text_format(" %s ", name)) !=
           NULL;
}

static void require(Command *command) {
    StringList names = text_words(text_replace(command->directive->string, ",", " ")),
               packages = {0};
    EACH (const char *, name, names)
        if (!is_in_library(name))
            PUSH(packages, name);
    command->session->host->require(command->session->host, packages);
    session_take_options(command->session);
}

static void load(Command *command) {
    const char *file = command->directive->string;
    if (path_has_suffix(file, ".cma") && is_in_library(path_with_suffix(path_base(file), "")))
        return;
    diagnostic_begin_error(command->directive->span,
                           "mlcc reads sources, and loads no compiled OCaml");
    diagnostic_hint("#mod_use runs a file as a module, and #require names an installed library");
    diagnostic_end_error();
}

/* Printing. */

static void show(Command *command) {
    show_declarations(command->session, command->directive->path, command->row->space);
}

static void install_printer(Command *command) {
    printers_install(command->session, command->directive->path);
}

static void remove_printer(Command *command) {
    printers_remove(command->session, command->directive->path);
}

static int print_limit(const Directive *directive) {
    return directive->number < 0 || directive->number > MAX_PRINT_LIMIT ? MAX_PRINT_LIMIT
                                                                        : (int)directive->number;
}

static void set_print_depth(Command *command) {
    command->session->print_depth = print_limit(command->directive);
}

static void set_print_length(Command *command) {
    command->session->print_length = print_limit(command->directive);
}

static void emit(Command *command) {
    static const char *const stages[] = {
        [EMIT_CORE] = "core", [EMIT_CPS] = "cps", [EMIT_FRAMES] = "frames", [EMIT_C] = "c"};
    Session *session = command->session;
    int stage = 0;
    while (stage < COUNT_OF(stages) &&
           strcmp(stages[stage], ast_path_text(command->directive->path)) != 0)
        stage++;
    if (stage == COUNT_OF(stages))
        diagnostic_error(command->directive->span, "#emit takes core, cps, frames or c");
    if (session->last_definition == 0)
        diagnostic_error(command->directive->name.span, "no value, module or class is defined yet");
    Text text = {0};
    session->host->emit(session->host, &text, emit_program(session), (EmitStage)stage);
    session_print(session, text_string(&text));
}

static void quit(Command *command) {
    command->quits = true;
}

static void help(Command *command);

/* clang-format off */
#define SHOW(name, space) {name, GIVEN_NAME, show, false, space, NULL, NULL}
static const DirectiveRow rows[] = {
    {"use",             GIVEN_STRING,  use,              true,  0, "\"FILE\"",   "run the phrases of a file"},
    {"mod_use",         GIVEN_STRING,  use_as_module,    true,  0, "\"FILE\"",   "run a file as a module of its name"},
    {"directory",       GIVEN_STRING,  add_folder,       true,  0, "\"FOLDER\"", "look there for modules and files, as -I does"},
    {"require",         GIVEN_STRING,  require,          true,  0, "\"NAMES\"",  "use installed libraries, as -package does"},
    {"load",            GIVEN_STRING,  load,             true,  0, NULL,         NULL},
    {"show",            GIVEN_NAME,    show,             false, SPACE_COUNT, "NAME", "print what the name is declared as"},
    SHOW("show_val", SPACE_VALUE),     SHOW("show_type", SPACE_TYPE),
    SHOW("show_module", SPACE_MODULE), SHOW("show_module_type", SPACE_MODULE_TYPE),
    SHOW("show_class", SPACE_CLASS),   SHOW("show_class_type", SPACE_CLASS_TYPE),
    SHOW("show_constructor", SPACE_CONSTRUCTOR), SHOW("show_exception", SPACE_CONSTRUCTOR),
    {"install_printer", GIVEN_NAME,    install_printer,  false, 0, "NAME",       "print the values of a type with this function"},
    {"remove_printer",  GIVEN_NAME,    remove_printer,   false, 0, "NAME",       "stop doing so"},
    {"print_depth",     GIVEN_NUMBER,  set_print_depth,  false, 0, "N",          "cut a value that is nested deeper than N"},
    {"print_length",    GIVEN_NUMBER,  set_print_length, false, 0, "N",          "cut a value after N parts"},
    {"emit",            GIVEN_NAME,    emit,             false, 0, "STAGE",      "print the last definition as core, cps, frames or c"},
    {"help",            GIVEN_NOTHING, help,             false, 0, "",           "print this list"},
    {"quit",            GIVEN_NOTHING, quit,             false, 0, "",           "leave, as Ctrl-D does"},
};
/* clang-format on */

static void help(Command *command) {
    Text text = {0};
    text_add(&text, "A phrase or a directive ends with ;;\n");
    for (int i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].help != NULL)
            text_printf(&text, "  %-23s%s\n", text_format("#%s %s", rows[i].name, rows[i].operand),
                        rows[i].help);
    session_print(command->session, text_string(&text));
}

StringList directive_names(void) {
    StringList names = {0};
    for (int i = 0; i < COUNT_OF(rows); i++)
        PUSH(names, rows[i].name);
    return names;
}

static const DirectiveRow *find_row(AstName name) {
    NameList known = {0};
    for (int i = 0; i < COUNT_OF(rows); i++) {
        if (name_is(name.name, rows[i].name))
            return &rows[i];
        PUSH(known, name_of(rows[i].name));
    }
    diagnostic_begin_error(name.span, "there is no directive #%s; #help lists them",
                           name.name->text);
    hint_spelling(name.name, known);
    diagnostic_end_error();
}

static void act(void *context) {
    static const char *const wanted[] = {[GIVEN_NOTHING] = "nothing",
                                         [GIVEN_STRING] = "a string",
                                         [GIVEN_NUMBER] = "an integer",
                                         [GIVEN_NAME] = "a name"};
    Command *command = context;
    const DirectiveRow *row = command->row = find_row(command->directive->name);
    if (command->directive->kind != row->given)
        diagnostic_error(command->directive->span, "#%s takes %s", row->name, wanted[row->given]);
    if (row->affects_types || command->session->mode != SESSION_REHEARSAL)
        row->act(command);
}

bool directive_run(Session *session, const Directive *directive, Sequel *sequel) {
    Command command = {session, directive, .sequel = sequel};
    bool is_done = session_attempt(session, act, &command);
    if (command.quits)
        session_exit(session, 0);
    return is_done;
}
