/* Pasting C files into one.
 *
 * Files are chosen as a linker chooses them from an archive. The file `symbols` in mlcc's home says
 * which file of the runtime defines each name, and a name is used when it occurs in the body of a
 * function, an initialiser or a macro, in any branch of a conditional. */
#include "driver/c/amalgam.h"

#include <ctype.h>
#include <string.h>

#include "config.h"
#include "driver/c/stubs.h"
#include "driver/system/home.h"
#include "support/name.h"
#include "support/path.h"
#include "support/table.h"

typedef struct {
    const Options *options;
    Text text;
    Text features;   /* macros such as _POSIX_C_SOURCE, which must precede every system header */
    Table definers;  /* from a symbol to the file of the runtime that defines it */
    Table macros;    /* the names that are macros, and so need no definition */
    Table pasted;    /* files and features, by name */
    NameList wanted; /* files of the runtime, in order of discovery */
} Amalgam;

/* Whether the key is new to the set. */
static bool mark(Table *set, const Name *key) {
    if (table_get(set, key) != NULL)
        return false;
    table_put(set, key, (void *)key);
    return true;
}

static const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return *text == '\0' ? text : text + 1;
}

static const Name *word_at(const char *text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return name_of_bytes(text, length);
}

/* What follows the directive if the line is one of that name, or else NULL. */
static const char *after_directive(const char *line, const char *directive) {
    line += strspn(line, " \t");
    if (*line++ != '#')
        return NULL;
    line += strspn(line, " \t");
    if (!text_starts_with(line, directive))
        return NULL;
    line += strlen(directive);
    return line + strspn(line, " \t");
}

/* Finding the uses. */

static void use(Amalgam *amalgam, const Name *symbol) {
    const Name *file = table_get(&amalgam->definers, symbol);
    if (file != NULL && table_get(&amalgam->macros, symbol) == NULL && mark(&amalgam->pasted, file))
        PUSH(amalgam->wanted, file);
}

/* Past the comment, the literal or the escaped newline that starts here, or else NULL. */
static const char *skip_inert(const char *text) {
    if (text_starts_with(text, "\\\n"))
        return text + 2;
    if (text_starts_with(text, "//"))
        return text + strcspn(text, "\n");
    if (text_starts_with(text, "/*")) {
        const char *end = strstr(text + 2, "*/");
        return end == NULL ? text + strlen(text) : end + 2;
    }
    if (*text != '"' && *text != '\'')
        return NULL;
    char quote = *text++;
    while (*text != quote && *text != '\n' && *text != '\0')
        text += text[0] == '\\' && text[1] != '\0' ? 2 : 1;
    return *text == quote ? text + 1 : text;
}

/* A header's prototypes use nothing, so there only macros and what is between braces count. */
static void find_uses(Amalgam *amalgam, const char *text, bool is_header) {
    int depth = is_header ? 0 : 1;
    bool in_macro = false;
    while (*text != '\0') {
        const char *rest = skip_inert(text);
        if (rest != NULL) {
            text = rest;
        } else if (*text == '#' && (rest = after_directive(text, "define")) != NULL) {
            mark(&amalgam->macros, word_at(rest));
            in_macro = true;
            text = rest;
        } else if (isalpha((unsigned char)*text) || *text == '_') {
            const Name *word = word_at(text);
            if (depth > 0 || in_macro)
                use(amalgam, word);
            text += word->length;
            /* A macro may paste an arity onto a name. */
            for (int digit = 0; digit <= 9 && text_starts_with(text, "##"); digit++)
                use(amalgam, name_of(text_format("%s%d", word->text, digit)));
        } else {
            depth += (*text == '{') - (*text == '}');
            in_macro &= *text++ != '\n';
        }
    }
}

/* Pasting. */

static const char *file_in(const char *folder, const char *name) {
    return path_resolve(text_format("%s/%s", folder, name));
}

/* The file that an #include names, unless it is the system's. `folder` holds the including file. */
static const char *find_included(const Amalgam *amalgam, const char *operand, const char *folder) {
    if (*operand != '"' && *operand != '<')
        return NULL;
    const char *name = text_format("%.*s", (int)strcspn(operand + 1, "\">\n"), operand + 1);
    if (text_starts_with(name, "caml/"))
        return file_in(home_path("runtime"), name);
    if (*operand == '<')
        return NULL;
    const char *path = file_in(folder, name);
    EACH (const char *, other, amalgam->options->frontend.include_folders)
        if (path == NULL && !text_starts_with(name, "runtime/"))
            path = file_in(other, name);
    return path != NULL ? path : file_in(home_folder(), name);
}

static bool is_feature(const Name *macro) {
    const char *suffix = strrchr(macro->text, '_');
    return macro->text[0] == '_' && (!strcmp(suffix, "_SOURCE") || !strcmp(suffix, "_BITS"));
}

static void paste_file(Amalgam *amalgam, const char *path, bool is_header);

static void paste_text(Amalgam *amalgam, const char *text, const char *folder, bool is_header) {
    for (const char *line = text; *line != '\0'; line = next_line(line)) {
        int length = (int)strcspn(line, "\n");
        const char *operand = after_directive(line, "include");
        const char *included = operand == NULL ? NULL : find_included(amalgam, operand, folder);
        const char *macro = after_directive(line, "define");
        if (included != NULL) {
            /* A table is included again and again, to a new effect each time. */
            if (path_has_suffix(included, ".def .inc") || mark(&amalgam->pasted, name_of(included)))
                paste_file(amalgam, included, true);
        } else if (macro != NULL && is_feature(word_at(macro))) {
            if (mark(&amalgam->pasted, word_at(macro)))
                text_printf(&amalgam->features, "#ifndef %s\n%.*s\n#endif\n", word_at(macro)->text,
                            length, line);
        } else if ((operand = after_directive(line, "pragma")) == NULL ||
                   !text_starts_with(operand, "once")) {
            text_printf(&amalgam->text, "%.*s\n", length, line);
        }
    }
    find_uses(amalgam, text, is_header);
}

static void paste_file(Amalgam *amalgam, const char *path, bool is_header) {
    Text contents = path_read(path);
    paste_text(amalgam, text_string(&contents), path_folder(path), is_header);
}

/* The name goes in a comment or a literal, so only its harmless characters are kept. */
static void add_title(Amalgam *amalgam, const char *name) {
    Text title = {0};
    for (; *name != '\0'; name++)
        text_add_char(&title, isalnum((unsigned char)*name) || strchr("./-", *name) ? *name : '_');
    text_printf(&amalgam->text, "\n/* ==== %s ==== */\n", text_string(&title));
    if (amalgam->options->pipeline.line_marks)
        text_printf(&amalgam->text, "#line 1 \"%s\"\n", text_string(&title));
}

/* Each line of the file is a symbol, a space and a path. */
static Amalgam start(const Options *options, bool is_parallel) {
    Amalgam amalgam = {.options = options};
    Text symbols = path_read(home_path(is_parallel ? "symbols_domains" : "symbols"));
    for (const char *line = text_string(&symbols); *line != '\0'; line = next_line(line)) {
        const Name *symbol = word_at(line);
        const char *path = line + strcspn(line, " ") + 1;
        table_put(&amalgam.definers, symbol, (void *)name_of_bytes(path, strcspn(path, "\n")));
    }
    return amalgam;
}

static const Name *startup_file(const Amalgam *amalgam) {
    return table_get(&amalgam->definers, name_of("caml_startup"));
}

/* C that is compiled apart may call any function of OCaml's C interface. caml_startup needs a
 * program that can be started from there. */
static void use_c_interface(Amalgam *amalgam, bool can_start) {
    EACH (TableEntry, entry, amalgam->definers.entries) {
        const Name *symbol = entry.key, *file = entry.value;
        if ((text_starts_with(symbol->text, "caml_") ||
             text_starts_with(file->text, "runtime/caml/")) &&
            (can_start || file != startup_file(amalgam)))
            use(amalgam, symbol);
    }
}

static void paste_stubs(Amalgam *amalgam) {
    EACH (const char *, path, amalgam->options->c_files) {
        add_title(amalgam, path_base(path));
        paste_file(amalgam, path, false);
    }
}

/* Stubs that start the program have a `main` of their own. */
static bool stubs_start_program(const Options *options) {
    Amalgam trial = start(options, false);
    paste_stubs(&trial);
    return table_get(&trial.pasted, startup_file(&trial)) != NULL;
}

static bool calls_stubs(CFileList program) {
    EACH (CFile, file, program)
        if (strstr(text_string(&file.text), "ml_call_stub(") != NULL)
            return true;
    return false;
}

bool amalgam_may_be_parallel(CFileList program, const Options *options) {
    return program.items[0].has_domains &&
           options->c_files.count + options->link_items.count == 0 &&
           !options->pipeline.is_library && !calls_stubs(program);
}

static Text finish(Amalgam *amalgam) {
    EACH (const Name *, file, amalgam->wanted) {
        const char *path = file_in(home_folder(), file->text);
        if (path == NULL)
            diagnostic_fatal(EXIT_PROGRAM_ERROR, "%s is missing", home_path(file->text));
        if (mark(&amalgam->pasted, name_of(path))) {
            add_title(amalgam, file->text);
            paste_file(amalgam, path, false);
        }
    }
    Text whole = {0};
    text_printf(&whole, "/* Made by %s. Build it with: cc -O2 FILE.c -lgc -lm */\n%s",
                PACKAGE_STRING, text_string(&amalgam->features));
    text_add(&whole, text_string(&amalgam->text));
    return whole;
}

Text amalgam_program(CFileList program, const Options *options) {
    bool is_parallel = amalgam_may_be_parallel(program, options);
    Amalgam amalgam = start(options, is_parallel);
    if (is_parallel)
        text_add(&amalgam.features, "#define ML_DOMAINS 1\n");
    bool is_library = options->pipeline.is_library;
    if (!is_library && options->c_files.count > 0 && stubs_start_program(options))
        stubs_yield_main(program, false);
    EACH (CFile, file, program)
        paste_text(&amalgam, text_string(&file.text), home_folder(), false);
    paste_stubs(&amalgam);
    if (is_library || options->link_items.count > 0 ||
        (options->c_files.count == 0 && calls_stubs(program)))
        use_c_interface(&amalgam, is_library);
    return finish(&amalgam);
}

Text amalgam_runtime(CFileList program, const Options *options) {
    Amalgam amalgam = start(options, amalgam_may_be_parallel(program, options));
    if (program.items[0].has_threads)
        text_add(&amalgam.features, "#define ML_THREADS 1\n");
    paste_file(&amalgam, home_path("runtime/program.h"), true);
    EACH (CFile, file, program)
        find_uses(&amalgam, text_string(&file.text), false);
    if (options->pipeline.is_library || options->link_items.count + options->c_files.count > 0)
        use_c_interface(&amalgam, true);
    return finish(&amalgam);
}
