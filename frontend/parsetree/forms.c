/* From the constructors of the Parsetree to their tags, and back. */
#include "frontend/parsetree/forms.h"

#include "frontend/parsetree/marshalled.h"
#include "runtime/host.h"
#include "support/memory.h"

typedef struct {
    size_t size;
    int first_version, last_version; /* 0 for no limit */
} Form;

#define FORM_ROW(name, ...) {.size = __VA_ARGS__},
#define SORT_TABLE(NAME, Name) static const Form forms_of_##Name[] = {NAME##_FORMS(FORM_ROW)};
SORTS(SORT_TABLE)

#define SORT_ROW(NAME, Name) {forms_of_##Name, COUNT_OF(forms_of_##Name)},
static const struct {
    const Form *forms;
    int count;
} sorts[] = {SORTS(SORT_ROW)};

/* Constant constructors are numbered apart from those with fields. */
static bool is_counted(Form form, int version, bool among_constants) {
    return (form.size == 0) == among_constants && version >= form.first_version &&
           (form.last_version == 0 || version <= form.last_version);
}

int form_of_value(int version, Sort sort, value any) {
    int64_t tag = marshalled_tag(any);
    bool is_constant = marshalled_int(any, &tag);
    for (int i = 0; i < sorts[sort].count; i++)
        if (is_counted(sorts[sort].forms[i], version, is_constant) && tag-- == 0)
            return sorts[sort].forms[i].size == marshalled_size(any) ? i : -1;
    return -1;
}

value form_make(int version, Sort sort, int form, const value *fields) {
    size_t size = sorts[sort].forms[form].size;
    int tag = 0;
    for (int i = 0; i < form; i++)
        tag += is_counted(sorts[sort].forms[i], version, size == 0);
    if (size == 0)
        return ML_INT(tag);
    value block = ml_alloc(size, tag);
    memcpy(&ML_FIELD(block, 0), fields, size * sizeof(value));
    return block;
}
