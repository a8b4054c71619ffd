/* Names the program's functions, has them written, and puts each C file together. */
#include "backend/unit.h"

/* With more files than this, one more costs little beside what it saves after an edit. */
enum { MOST_FILES_AROUND_MAIN = 4 };

/* A copy, such as one of List.map, is told from the others by the last function before it that is
 * the first of its name. */
static void name_functions(Linker *linker) {
    const char *near = "";
    EACH (const Routine *, routine, linker->frames->routines) {
        const char *word = c_word(routine->function->name);
        const char *name = c_symbol(linker, "fn", word, near);
        linker->functions[routine_index].name = name;
        near = strcmp(symbol_stem(name), word) == 0 ? word : near;
    }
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
    text_add(&unit->code, "    ml_trace_use(place_files, place_titles);\n");
    EACH (const char *, loader, linker->loaders) {
        unit_declare(unit, text_format("void %s(void);", loader));
        text_printf(&unit->code, "    %s();\n", loader);
    }
    text_printf(&unit->code, "    %sml_main(argv, %s);\n}\n",
                linker->options.is_library ? "" : "return ",
                unit_function(unit, linker->frames->main->function));
}

/* The unit gives up its text, which is large. */
static CFile finish(Unit *unit) {
    const Frames *frames = unit->linker->frames;
    CFile file = {.name = unit->name,
                  .effort = unit->effort,
                  .has_threads = frames->has_threads,
                  .has_domains = frames->has_domains};
    text_add(&file.text, "/* Written by mlcc. */\n");
    if (frames->has_threads)
        text_add(&file.text, "#define ML_THREADS 1\n");
    text_add(&file.text, "#include \"runtime/program.h\"\n\n");
    text_printf(
        &file.text,
        "#if ML_WORD_BITS != %d\n#error \"this C was written for a %d-bit target: give mlcc "
        "--cc with this C compiler\"\n#endif\n\n",
        target_word_bits(), target_word_bits());
    text_add(&file.text, text_string(&unit->declarations));
    EACH (TableEntry, entry, unit->functions.entries)
        write_prototype(&file.text, entry.key, entry.value);
    unit_define_places(unit, &file.text);
    text_add_char(&file.text, '\n');
    text_add(&file.text, text_string(&unit->data));
    text_add(&file.text, text_string(&unit->code));
    unit->declarations = unit->data = unit->code = (Text){0};
    return file;
}

CFileList backend_write(const Frames *frames, BackendOptions options) {
    Linker linker = {.frames = frames, .options = options};
    linker.functions = NEW_ARRAY(Symbol, frames->routines.count);
    name_functions(&linker);
    find_shared_data(&linker);
    UnitList units = partition(&linker);
    EACH (const Routine *, routine, frames->routines)
        unit_write_routine(linker.functions[routine_index].home, routine);
    /* Nearly every edit changes the table of places. No word starts with a digit. */
    Unit *first = units.count > MOST_FILES_AROUND_MAIN ? MAKE(Unit, .linker = &linker, .name = "0")
                                                       : units.items[0];
    unit_write_places(first, units);
    write_start(first);
    CFileList files = {0};
    PUSH(files, finish(first));
    EACH (Unit *, unit, units)
        if (unit != first)
            PUSH(files, finish(unit));
    return files;
}
