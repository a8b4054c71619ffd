/* Reading the table of OCaml's versions. */
#include "support/ocaml_version.h"

#include <string.h>

#include "support/memory.h"

static const struct {
    const char *name;
    Release release;
} versions[] = {
#define VERSION(name, major, minor, patch) \
    [OCAML_##name] = {#major "." #minor, {major, minor, patch}},
#include "support/ocaml_version.def"
};

static const struct {
    OcamlVersion first;
    const char *text;
} features[] = {
#define FEATURE(name, first, text) {OCAML_##first, text},
#include "support/ocaml_version.def"
};

static const OcamlToolchain toolchains[] = {
#define TOOLCHAIN(name, magic, version, has_later_names, local_roots) \
    {name, magic, OCAML_##version, has_later_names, local_roots},
#include "support/ocaml_version.def"
};

bool ocaml_has(OcamlVersion version, Feature feature) {
    return version >= features[feature].first;
}

const char *ocaml_feature_need(Feature feature) {
    const char *first = versions[features[feature].first].name;
    return text_format("%s needs OCaml %s: use --ocaml=%s", features[feature].text, first, first);
}

Release ocaml_release(OcamlVersion version) {
    return versions[version == OCAML_UNSTATED ? OCAML_4_13 : version].release;
}

const char *ocaml_version_name(OcamlVersion version) {
    return versions[version].name;
}

StringList ocaml_version_names(void) {
    StringList names = {0};
    for (int i = OCAML_4_13; i < COUNT_OF(versions); i++)
        PUSH(names, versions[i].name);
    return names;
}

OcamlVersion ocaml_version_named(const char *name) {
    for (int i = OCAML_4_13; i < COUNT_OF(versions); i++)
        if (strcmp(versions[i].name, name) == 0)
            return (OcamlVersion)i;
    return OCAML_UNSTATED;
}

const OcamlToolchain *ocaml_toolchain(int magic) {
    for (int i = 0; i < COUNT_OF(toolchains); i++)
        if (toolchains[i].magic == magic)
            return &toolchains[i];
    return NULL;
}

const char *ocaml_toolchain_names(void) {
    StringList names = {0};
    for (int i = 0; i < COUNT_OF(toolchains); i++)
        PUSH(names, toolchains[i].name);
    return text_enumerate(names, "or");
}
