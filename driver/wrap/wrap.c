/* --wrap: making the folder of stand-ins, and running a command with it first on the PATH. */
#define _XOPEN_SOURCE 700
#include "driver/wrap/wrap.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/ocaml/tools.h"
#include "driver/system/cache.h"
#include "driver/system/home.h"
#include "driver/system/output.h"
#include "driver/system/process.h"
#include "support/path.h"

static const char *stand_in_script(const Options *options, const char *tool) {
    Text script = {0};
    text_printf(&script, "#!/bin/sh\nexec %s", text_quote_for_shell(home_executable()));
    EACH (const char *, word, options->passed_on)
        text_printf(&script, " %s", text_quote_for_shell(word));
    text_printf(&script, " --stand-in=%s -- \"$@\"\n", text_quote_for_shell(tool));
    return text_string(&script);
}

/* Without ocamlfind, ocamlbuild calls the compilers in the folder that it was installed in. Naming
 * another folder, unlike naming the compilers, still lets a plugin choose its own commands. The
 * plugin is part of ocamlbuild, and so is OCaml's to compile. */
static const char *ocamlbuild_script(const char *ocamlbuild, const char *ocamlopt) {
    return text_format("#!/bin/sh\n"
                       "real=%s ocamlopt=%s\n"
                       "case \" $* \" in *-use-ocamlfind\\ *) ;; *) set -- -plugin-ocamlopt "
                       "\"$ocamlopt\" \"$@\" ;; esac\n"
                       "exec \"$real\" -install-bin-dir \"${0%%/*}\" \"$@\"\n",
                       text_quote_for_shell(ocamlbuild),
                       text_quote_for_shell(text_quote_for_shell(ocamlopt)));
}

/* A build changes its folder, so these must not depend on it. */
static void make_sources_absolute(void) {
    const char *setting = getenv("MLCC_SOURCES");
    if (setting == NULL)
        return;
    StringList folders = text_split(setting, ':');
    Text absolute = {0};
    EACH (const char *, folder, folders)
        if (folder[0] != '\0')
            text_printf(&absolute, "%s%s", absolute.length > 0 ? ":" : "", path_absolute(folder));
    setenv("MLCC_SOURCES", text_string(&absolute), 1);
}

/* What else decides the executables. dune runs a command again when its program's path changes, so
 * the folder of stand-ins is named after all this. */
static const char *describe_surroundings(void) {
    struct stat status = {0};
    stat(home_executable(), &status);
    const char *sources = getenv("MLCC_SOURCES"), *cc = getenv("CC");
    return text_format("mlcc %lld %lld\nMLCC_SOURCES=%s\nCC=%s\n", (long long)status.st_size,
                       (long long)status.st_mtime, sources ? sources : "", cc ? cc : "");
}

static void put_file(const char *folder, const char *name, const char *contents, bool is_script) {
    Text text = {0};
    text_add(&text, contents);
    output_write(text_format("%s/%s", folder, name), text, is_script);
}

/* dune looks for these beside ocamlc. */
static void link_neighbours(const char *folder, const char *compiler) {
    StringList names = text_split("ocaml ocamldep ocamldep.opt ocamllex ocamllex.opt ocamlmklib "
                                  "ocamlmklib.opt ocamlobjinfo ocamlobjinfo.opt ocamlyacc",
                                  ' ');
    EACH (const char *, name, names) {
        const char *tool = text_format("%s/%s", path_folder(compiler), name);
        if (path_is_file(tool) && symlink(tool, text_format("%s/%s", folder, name)) != 0 &&
            errno != EEXIST)
            diagnostic_fatal(EXIT_PROGRAM_ERROR, "cannot write in %s: %s", folder, strerror(errno));
    }
}

/* Each file appears whole, and the mark comes last, so builds in parallel may make one folder. */
static const char *make_stand_ins(const Options *options) {
    const char *ocamlopt = ocaml_tool_find("ocamlopt"), *ocamlc = ocaml_tool_find("ocamlc");
    const char *ocamlbuild = ocaml_tool_find("ocamlbuild");
    if (ocamlopt == NULL || ocamlc == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR,
                         "--wrap needs OCaml's ocamlopt and ocamlc on the PATH");
    const char *native = stand_in_script(options, ocamlopt),
               *byte = stand_in_script(options, ocamlc);
    Text key = {0};
    text_printf(&key, "%s%s%s\n%s", native, byte, ocamlbuild ? ocamlbuild : "",
                describe_surroundings());
    if (options->pipeline.profile != NULL)
        text_printf(&key, "profile %s\n", cache_key(path_read(options->pipeline.profile)));
    const char *name = text_format("wrap/%s", cache_key(key)), *folder = cache_hold_folder(name);
    if (folder == NULL)
        diagnostic_fatal(EXIT_PROGRAM_ERROR,
                         "--wrap cannot make its folder %s; set XDG_CACHE_HOME to a writable one",
                         cache_path(name));
    if (path_is_file(text_format("%s/%s", folder, stand_ins_mark)))
        return folder;
    put_file(folder, "ocamlopt", native, true);
    put_file(folder, "ocamlopt.opt", native, true);
    put_file(folder, "ocamlc", byte, true);
    put_file(folder, "ocamlc.opt", byte, true);
    if (ocamlbuild != NULL)
        put_file(folder, "ocamlbuild", ocamlbuild_script(ocamlbuild, ocamlopt), true);
    link_neighbours(folder, ocamlc);
    put_file(folder, stand_ins_mark, text_string(&key), false);
    cache_trim();
    return folder;
}

void wrap_command(const Options *options) {
    make_sources_absolute();
    const char *folder = make_stand_ins(options), *path = getenv("PATH");
    setenv("PATH", text_format("%s:%s", folder, path != NULL ? path : "/bin:/usr/bin"), 1);
    process_become(options->arguments);
}
