/* Divides the program's functions among C files, and puts each file together.
 *
 * Code that runs once goes to files of its own, which are compiled without optimisation. Once a
 * file is large enough, it ends after the next function whose name has a hash that is a multiple of
 * four. So an edit seldom moves the ends of other files, and a cache of compiled C still has them.
 */
#include "backend/unit.h"

enum {
    /* Starting a C compiler costs about as much as optimising a function of this size. */
    SMALLEST_HOT_FILE = 250,
    /* Files grow up to this size, while there are still enough to keep a few cores busy. */
    USUAL_HOT_FILE = 2000,
    FEWEST_FILES = 3,
    COLD_FACTOR = 6,
    NAMES_PER_END = 4
};

typedef VECTOR(Unit *) UnitList;

/* A power of two, so that it seldom changes. */
static int least_file_size(const Frames *frames) {
    int total = 0, size = SMALLEST_HOT_FILE;
    EACH (const Routine *, routine, frames->routines)
        total += routine->is_hot ? routine->size : 0;
    while (size < USUAL_HOT_FILE && size * 2 * FEWEST_FILES <= total)
        size *= 2;
    return size;
}

static UnitList share_out(Linker *linker) {
    int least = least_file_size(linker->frames);
    UnitList units = {0};
    Unit *open[2] = {NULL, NULL};
    EACH (const Routine *, routine, linker->frames->routines) {
        bool is_hot = routine->is_hot || linker->options.max_files == 1;
        if (open[is_hot] == NULL) {
            open[is_hot] = MAKE(Unit, .linker = linker, .is_hot = is_hot);
            PUSH(units, open[is_hot]);
        }
        Unit *unit = open[is_hot];
        const Function *function = routine->function;
        linker->functions[routine_index] =
            (Symbol){.name = c_symbol(linker, "fn", function->name), .home = unit};
        unit->size += routine->size;
        int enough = is_hot ? least : least * COLD_FACTOR;
        bool may_end = function->name->hash % NAMES_PER_END == 0 || unit->size >= 2 * enough;
        if (unit->size >= enough && may_end && units.count + 2 <= linker->options.max_files)
            open[is_hot] = NULL;
    }
    return units;
}

static void write_prototype(Text *out, const Routine *routine, const Symbol *symbol) {
    VarList params = c_passing(routine->function->entry->params, routine->is_plain).direct;
    text_printf(out, "%s%s %s(", symbol->is_shared ? "" : "static ", c_result_type(routine),
                symbol->name);
    text_add(out, !routine->is_plain ? "value *" : params.count == 0 ? "void" : "");
    EACH (const Var *, param, params)
        text_printf(out, "%s%s", param_index > 0 || !routine->is_plain ? ", " : "",
                    c_type(param->rep));
    text_add(out, ");\n");
}

static void write_start(Unit *unit) {
    const Linker *linker = unit->linker;
    text_add(&unit->code, linker->options.is_library
                              ? "\nvoid ml_startup(char **argv);\nvoid ml_startup(char **argv) {\n"
                              : "\nint main(ML_UNUSED int argc, char **argv) {\n");
    EACH (const char *, loader, linker->loaders) {
        unit_declare(unit, text_format("void %s(void);", loader));
        text_printf(&unit->code, "    %s();\n", loader);
    }
    text_printf(&unit->code, "    %sml_main(argv, %s);\n}\n",
                linker->options.is_library ? "" : "return ",
                unit_function(unit, linker->frames->main->function));
}

static CFile finish(const Unit *unit) {
    CFile file = {.runs_once = !unit->is_hot};
    text_add(&file.text, "/* Written by mlcc. */\n#include \"runtime/program.h\"\n\n");
    text_add(&file.text, text_string(&unit->declarations));
    EACH (TableEntry, entry, unit->functions.entries)
        write_prototype(&file.text, entry.key, entry.value);
    text_add_char(&file.text, '\n');
    text_add(&file.text, text_string(&unit->data));
    text_add(&file.text, text_string(&unit->code));
    return file;
}

CFileList backend_write(const Frames *frames, BackendOptions options) {
    Linker linker = {.frames = frames, .options = options};
    linker.functions = NEW_ARRAY(Symbol, frames->routines.count);
    UnitList units = share_out(&linker);
    EACH (const Routine *, routine, frames->routines)
        unit_write_routine((Unit *)linker.functions[routine_index].home, routine);
    write_start(units.items[0]);
    CFileList files = {0};
    EACH (const Unit *, unit, units)
        PUSH(files, finish(unit));
    return files;
}
