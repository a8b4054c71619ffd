/* Compiling a candidate for a unit's source in a temporary folder. */
#include "driver/sources/verify.h"

#include <stdio.h>

#include "driver/sources/fingerprint.h"
#include "driver/system/cache.h"
#include "driver/system/output.h"
#include "driver/system/scratch.h"
#include "support/memory.h"
#include "support/path.h"

void verifier_open(Verifier *verifier) {
    if (!verifier->is_open)
        scratch_open(verifier->ocamlopt, false);
    verifier->is_open = true;
}

void verifier_close(Verifier *verifier) {
    if (verifier->is_open)
        scratch_close();
    *verifier = (Verifier){.ocamlopt = verifier->ocamlopt};
}

static bool succeeds(StringList command) {
    return scratch_try((Job){command, .is_silent = true}) == 0;
}

const char *verifier_generate(Verifier *verifier, const char *path) {
    verifier_open(verifier);
    const char *tools = path_folder(verifier->ocamlopt), *stem = scratch_path("generated");
    const char *made = text_format("%s.ml", stem);
    StringList command = path_has_suffix(path, ".mll")
                             ? STRINGS(text_format("%s/ocamllex", tools), "-o", made, path)
                             : STRINGS(text_format("%s/ocamlyacc", tools), "-b", stem, path);
    return path_is_file(command.items[0]) && succeeds(command) ? made : NULL;
}

static const char *file_of(const Name *unit, const char *suffix) {
    return scratch_path(text_format("%s%s", unit->text, suffix));
}

/* The line directive gives assertions the path that they had. */
static bool compile_file(const Verifier *verifier, const Trial *trial, const char *path,
                         const RecordedFile *file, StringList options) {
    Text text = {0};
    if (!text_starts_with(text_string(&file->bytes), "Caml1999"))
        text_printf(&text, "# 1 \"%s\"\n", file->path);
    text_add_bytes(&text, file->bytes.bytes, file->bytes.length);
    output_write(path, text, false);
    StringList command = STRINGS(verifier->ocamlopt, "-c", "-w", "-a", "-I", scratch_path(""));
    EACH (const char *, folder, trial->folders)
        strings_append(&command, STRINGS("-I", folder));
    strings_append(&command, file->language);
    strings_append(&command, options);
    PUSH(command, path);
    return succeeds(command);
}

/* ocamlopt reads a .cmi if there is a source of an interface, whatever that holds. */
static bool compile_interface(const Verifier *verifier, const Trial *trial, const Record *sources,
                              const CompiledInterface *installed) {
    const char *path = file_of(sources->name, ".mli");
    remove(path);
    if (installed == NULL)
        return sources->interface == NULL ||
               compile_file(verifier, trial, path, sources->interface, (StringList){0});
    output_write(path, (Text){0}, false);
    output_write(file_of(sources->name, ".cmi"), installed->bytes, false);
    return true;
}

static bool compile_code(const Verifier *verifier, const Trial *trial, const Record *sources,
                         StringList options) {
    return compile_file(verifier, trial, file_of(sources->name, ".ml"), sources->implementation,
                        options);
}

static Verdict compare(Verifier *verifier, const Trial *trial, const Record *sources) {
    verifier_open(verifier);
    EACH (const Record *, earlier, trial->prerequisites) {
        if (table_get(&verifier->built, earlier->name) == NULL &&
            compile_interface(verifier, trial, earlier, NULL))
            compile_code(verifier, trial, earlier, STRINGS("-g"));
        table_put(&verifier->built, earlier->name, verifier);
    }
    if (!compile_interface(verifier, trial, sources, trial->interface))
        return VERDICT_REFUSED;
    output_write(scratch_path("installed.object"), trial->object, false);
    const Name *wanted = object_fingerprint(scratch_path("installed.object"));
    /* Of the options that change the code and are not recorded, only this one is common. */
    const StringList attempts[] = {STRINGS("-g"), {0}};
    for (int i = 0; i < COUNT_OF(attempts); i++) {
        if (!compile_code(verifier, trial, sources, attempts[i]))
            return VERDICT_REFUSED;
        if (wanted != NULL && object_fingerprint(file_of(sources->name, ".o")) == wanted)
            return VERDICT_SAME;
    }
    return VERDICT_OTHER_CODE;
}

static const char *verdict_key(const Trial *trial, const Record *sources) {
    Text key = {0};
    const Text parts[] = {trial->object, sources->implementation->bytes,
                          sources->interface != NULL ? sources->interface->bytes : (Text){0}};
    for (int i = 0; i < COUNT_OF(parts); i++)
        text_printf(&key, "%s\n", cache_key(parts[i]));
    EACH (const char *, word, sources->implementation->language)
        text_printf(&key, "%s\n", word);
    return cache_key(key);
}

Verdict verifier_check(Verifier *verifier, const Trial *trial, const Record *sources) {
    const char *key = verdict_key(trial, sources), *name = text_format("verified/%s", key);
    if (cache_use(name))
        return VERDICT_SAME;
    Verdict verdict = compare(verifier, trial, sources);
    table_put(&verifier->built, sources->name, verdict == VERDICT_SAME ? verifier : NULL);
    if (verdict == VERDICT_SAME)
        cache_folder(name);
    return verdict;
}
