/* The candidates are the names in scope, or the members of the module before the last dot. */
#include "toplevel/completion.h"

#include <ctype.h>
#include <string.h>

#include "frontend/typing/environment/members.h"
#include "frontend/typing/lookup/lookup.h"
#include "support/memory.h"
#include "toplevel/directives.h"

typedef struct {
    const Env *env;
    StringList qualifiers;
    NameList names;
} Search;

static void find_names(void *context) {
    Search *search = context;
    AstPath *module = NULL;
    /* In `record.M.field`, the path starts after the value. */
    EACH (const char *, name, search->qualifiers)
        module = !isupper((unsigned char)name[0])
                     ? NULL
                     : MAKE(AstPath, module == NULL ? AST_PATH_NAME : AST_PATH_DOT,
                            .name = name_of(name), .prefix = module);
    if (module == NULL && search->qualifiers.count > 0) {
        search->names = env_names(search->env, SPACE_LABEL);
        return;
    }
    const Path *path = module != NULL ? module_lookup_structure(search->env, module) : NULL;
    for (Namespace space = 0; space < SPACE_COUNT; space++) {
        NameList names = {0};
        if (path != NULL)
            module_member_names(search->env, path, space, &names);
        else
            names =
                space == SPACE_MODULE ? module_names(search->env) : env_names(search->env, space);
        EACH (const Name *, name, names)
            PUSH(search->names, name);
    }
}

StringList completion_names(Session *session, const char *word, bool is_directive) {
    Search search = {session->env, .qualifiers = text_split(word, '.')};
    const char *start = POP(search.qualifiers);
    StringList directives = directive_names(), found = {0};
    if (is_directive)
        EACH (const char *, name, directives)
            PUSH(search.names, name_of(name));
    else
        phrase_attempt(session->env, find_names, &search);
    Table seen = {0};
    EACH (const Name *, name, search.names) {
        bool is_offered = (isalpha((unsigned char)name->text[0]) || name->text[0] == '_') &&
                          strchr(name->text, '#') == NULL &&
                          !text_starts_with(name->text, "Internal_");
        if (is_offered && text_starts_with(name->text, start) && table_get(&seen, name) == NULL)
            PUSH(found,
                 text_format("%.*s%s", (int)(strlen(word) - strlen(start)), word, name->text));
        table_put(&seen, name, &seen);
    }
    return found;
}
