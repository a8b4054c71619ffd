/* Taking apart a command line of ocamlopt or ocamlc. An option that is not listed here only tunes
 * those tools, and takes no argument. */
#include "driver/ocaml/command.h"

#include <ctype.h>
#include <string.h>

#include "support/memory.h"
#include "support/path.h"

/* Each is a list of words with a space on either side. */
static const char with_argument[] =
    " -H -cmi-file -keywords"
    " -I -afl-inst-ratio -alert -args -args0 -cc -cclib -ccopt -color -dflambda-let -dllib -dllpath"
    " -dump-pass -error-style -for-pack -impl -inline -inline-alloc-cost -inline-branch-cost"
    " -inline-branch-factor -inline-call-cost -inline-indirect-cost -inline-lifting-benefit"
    " -inline-max-depth -inline-max-unroll -inline-prim-cost -inline-toplevel -intf -intf-suffix"
    " -intf_suffix -match-context-rows -o -open -plugin -pp -ppx -rounds -runtime-variant"
    " -save-ir-after -stop-after -unbox-closures-factor -use-prims -use-runtime -w -warn-error - ";
static const char making_no_code[] = " -args -args0 -config -config-var -depend -help --help -i "
                                     "-stop-after -v -version --version -vnum"
                                     " -warn-help -where ";
static const char changing_the_language[] =
    " -open -unsafe -noassert -nolabels -labels -rectypes -no-rectypes -strict-sequence"
    " -no-strict-sequence -no-alias-deps -alias-deps -unboxed-types -no-unboxed-types ";

static const struct {
    const char *option;
    Task task;
} tasks[] = {{"-c", TASK_COMPILE},         {"-pack", TASK_PACK},
             {"-a", TASK_LIBRARY},         {"-shared", TASK_LIBRARY},
             {"-output-obj", TASK_OBJECT}, {"-output-complete-obj", TASK_COMPLETE_OBJECT}};

static bool is_among(const char *word, const char *list) {
    return strchr(word, ' ') == NULL && strstr(list, text_format(" %s ", word)) != NULL;
}

static bool is(const char *word, const char *option) {
    return strcmp(word, option) == 0;
}

static void add_words_of_file(StringList *words, const char *path, char separator) {
    Text text = path_read(path);
    for (size_t start = 0, end; start < text.length; start = end + 1) {
        const char *found = memchr(text.bytes + start, separator, text.length - start);
        end = found != NULL ? (size_t)(found - text.bytes) : text.length;
        bool has_return = separator == '\n' && end > start && text.bytes[end - 1] == '\r';
        PUSH(*words, memory_copy_string(text.bytes + start, end - start - has_return));
    }
}

/* Also parts an option such as -color=never from its argument. */
static StringList spelt_out(StringList words) {
    StringList all = {0};
    for (int i = 0; i < words.count; i++) {
        const char *word = words.items[i], *argument = strchr(word, '=');
        const char *option =
            argument != NULL ? memory_copy_string(word, (size_t)(argument++ - word)) : word;
        if (!is_among(option, with_argument) || (argument == NULL && i + 1 == words.count)) {
            PUSH(all, word);
            continue;
        }
        argument = argument != NULL ? argument : words.items[++i];
        if ((is(option, "-args") || is(option, "-args0")) && path_is_file(argument)) {
            StringList more = {0};
            add_words_of_file(&more, argument, is(option, "-args") ? '\n' : '\0');
            strings_append(&all, spelt_out(more));
        } else {
            PUSH(all, option);
            PUSH(all, argument);
        }
    }
    return all;
}

static void add_input(OcamlCommand *command, const char *path) {
    InputKind kind = path_has_suffix(path, ".ml .mlt")                  ? INPUT_IMPLEMENTATION
                     : path_has_suffix(path, command->interface_suffix) ? INPUT_INTERFACE
                     : path_has_suffix(path, ".c")                      ? INPUT_C
                                                                        : INPUT_OTHER;
    PUSH(command->inputs, (Input){kind, .path = path});
    if (kind == INPUT_C)
        PUSH(command->c_objects, text_quote_for_shell(path_with_suffix(path_base(path), ".o")));
    else if (path_has_suffix(path, ".o .a .so"))
        PUSH(command->c_objects, text_quote_for_shell(path));
}

/* False for an option that is a setting. */
static bool take_file_or_task(OcamlCommand *command, const char *option, const char *argument) {
    for (int i = 0; i < COUNT_OF(tasks); i++)
        if (is(option, tasks[i].option)) {
            command->task = command->task == TASK_COMPILE ? TASK_COMPILE : tasks[i].task;
            return true;
        }
    if (option[0] != '-' || is(option, "-"))
        add_input(command, argument != NULL ? argument : option);
    else if (is(option, "-impl") || is(option, "-intf"))
        PUSH(command->inputs, (Input){is(option, "-impl") ? INPUT_IMPLEMENTATION : INPUT_INTERFACE,
                                      .path = argument});
    else if (is(option, "-o"))
        command->output = argument;
    else
        return false;
    return true;
}

static void take_setting(OcamlCommand *command, const char *option, const char *argument) {
    if (is(option, "-I") || is(option, "-H"))
        PUSH(command->folders, argument);
    if (is(option, "-ccopt"))
        PUSH(command->c_options, argument);
    if (is(option, "-cclib"))
        PUSH(command->c_objects, argument);
    if (is(option, "-intf-suffix") || is(option, "-intf_suffix"))
        command->interface_suffix = argument;
    if (is(option, "-cmi-file"))
        command->compiled_interface = argument;
    if (is(option, "-pp"))
        command->preprocessor = argument;
    command->is_preprocessed |= is(option, "-pp") || is(option, "-ppx");
    command->links_all |= is(option, "-linkall");
    command->no_autolink |= is(option, "-noautolink");
}

static void add_option(StringList *words, const char *option, const char *argument) {
    PUSH(*words, option);
    if (argument != NULL)
        PUSH(*words, argument);
}

OcamlCommand ocaml_command_parse(StringList words) {
    OcamlCommand command = {.words = spelt_out(words), .interface_suffix = ".mli"};
    bool makes_code = true;
    for (int i = 0; i < command.words.count && makes_code; i++) {
        const char *option = command.words.items[i], *argument = NULL;
        makes_code = !is_among(option, making_no_code);
        if (is_among(option, with_argument)) {
            makes_code &= ++i < command.words.count;
            argument = makes_code ? command.words.items[i] : NULL;
        }
        int inputs = command.inputs.count;
        if (!makes_code || take_file_or_task(&command, option, argument)) {
            if (command.inputs.count > inputs) {
                LAST(command.inputs).first_word = i - (argument != NULL);
                LAST(command.inputs).last_word = i;
            }
            continue;
        }
        take_setting(&command, option, argument);
        add_option(&command.settings, option, argument);
        if (is_among(option, changing_the_language))
            add_option(&command.language, option, argument);
    }
    if (!makes_code || command.inputs.count == 0)
        command.task = TASK_OTHER;
    return command;
}

/* The last of the two options wins. */
static bool is_on(StringList language, const char *on, const char *off) {
    EACH_REVERSED (const char *, word, language)
        if (is(word, on) || is(word, off))
            return is(word, on);
    return false;
}

LanguageFlags ocaml_language_flags(StringList language) {
    LanguageFlags flags = {.unsafe = is_on(language, "-unsafe", ""),
                           .no_assert = is_on(language, "-noassert", ""),
                           .ignores_labels = is_on(language, "-nolabels", "-labels"),
                           .allows_recursive_types = is_on(language, "-rectypes", "-no-rectypes"),
                           .has_strict_sequence =
                               is_on(language, "-strict-sequence", "-no-strict-sequence")};
    for (int i = 0; i + 1 < language.count; i++)
        if (is(language.items[i], "-open"))
            PUSH(flags.opened, language.items[i + 1]);
    return flags;
}

const char *ocaml_unsupported_flag(StringList language) {
    return is_on(language, "-unboxed-types", "-no-unboxed-types") ? "-unboxed-types" : NULL;
}

const char *ocaml_output_prefix(const OcamlCommand *command, const char *source) {
    bool is_named = command->task == TASK_COMPILE && command->output != NULL;
    return path_with_suffix(is_named ? command->output : source, "");
}

const char *ocaml_find_input(const char *name, StringList folders) {
    if (path_is_file(name))
        return name;
    EACH (const char *, folder, folders)
        if (name[0] != '/' && path_is_file(text_format("%s/%s", folder, name)))
            return text_format("%s/%s", folder, name);
    return NULL;
}

const Name *ocaml_unit_name(const char *path) {
    const char *base = path_base(path);
    char *name = memory_copy_string(base, strcspn(base, "."));
    name[0] = (char)toupper((unsigned char)name[0]);
    return name_of(name);
}
