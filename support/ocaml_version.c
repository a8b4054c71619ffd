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
#define FEATURE(name, first, text)
#include "support/ocaml_version.def"
#undef VERSION
#undef FEATURE
};

static const struct {
    OcamlVersion first;
    const char *text;
} features[] = {
#define VERSION(name, major, minor, patch)
#define FEATURE(name, first, text) {OCAML_##first, text},
#include "support/ocaml_version.def"
#undef VERSION
#undef FEATURE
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
