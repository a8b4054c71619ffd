/* Access to the elements of bigarrays. It calls Internal_bigarray, choosing the function for the
 * kind of element and passing the layout as a constant wherever the array's type tells them. */
#include "frontend/core/elaborate/builtin.h"

#include "frontend/typing/relations/expand.h"
#include "support/text.h"

/* The parameters of the type of a bigarray. */
enum { BIGARRAY_ELEMENT = 1, BIGARRAY_LAYOUT, BIGARRAY_PARAMETERS };

/* The name of a parameter of the array's type, if it is a marker that Bigarray declares. */
static const Name *marker_of(const Call *call, int parameter) {
    Type *array = type_expand_head(call->use.env, call_argument_type(call, 0));
    if (array->kind != TYPE_CONSTRUCTOR || array->constructor.args.count != BIGARRAY_PARAMETERS)
        return NULL;
    Type *marker = type_expand_head(call->use.env, array->constructor.args.items[parameter]);
    if (marker->kind != TYPE_CONSTRUCTOR || marker->constructor.args.count != 0)
        return NULL;
    const Path *path = marker->constructor.path;
    const Ident *unit = path_head(path);
    if (!unit->is_library || !name_is(unit->name, "Bigarray"))
        return NULL;
    bool is_layout = name_is(path->name, "c_layout") || name_is(path->name, "fortran_layout");
    return is_layout == (parameter == BIGARRAY_LAYOUT) ? path->name : NULL;
}

static Core *call_library(const Call *call, const char *name, CoreList args) {
    return core_apply(call->span, library_value(call->elaborator, "Internal_bigarray", name), args);
}

static Core *element_offset(const Call *call, int rank) {
    const Name *layout = marker_of(call, BIGARRAY_LAYOUT);
    Core *first = layout != NULL
                      ? core_int(name_is(layout, "fortran_layout"))
                      : call_library(call, "first_index", CORE_LIST(call_argument(call, 0)));
    bool is_checked = call->builtin->variant && !call->elaborator->flags.unsafe;
    CoreList args = {0};
    PUSH(args, core_bool(is_checked));
    PUSH(args, first);
    for (int i = 0; i <= rank; i++)
        PUSH(args, call_argument(call, i));
    return call_library(call, text_format("offset_%d", rank), args);
}

static const char *accessor(const Call *call, const char *verb) {
    const Name *element = marker_of(call, BIGARRAY_ELEMENT);
    return element != NULL ? text_format("%s_%s", verb, element->text) : verb;
}

/* Where ocamlopt knows the kind and the layout, it evaluates the array first. */
static void share_operands(Call *call) {
    if (marker_of(call, BIGARRAY_ELEMENT) != NULL && marker_of(call, BIGARRAY_LAYOUT) != NULL)
        call->args.items[0] = core_share(&call->steps, call->args.items[0]);
    call_share_arguments(call);
}

static Core *expand_element(Call *call) {
    share_operands(call);
    Core *offset = element_offset(call, call->args.count - 1);
    return call_library(call, accessor(call, "load"), CORE_LIST(call_argument(call, 0), offset));
}

static Core *expand_set_element(Call *call) {
    share_operands(call);
    int last = call->args.count - 1;
    Core *offset = element_offset(call, last - 1);
    return call_library(call, accessor(call, "store"),
                        CORE_LIST(call_argument(call, 0), offset, call_argument(call, last)));
}

/* The variant is whether the indices are checked. */
const Builtin bigarray_builtins[] = {{"caml_ba_ref_1", 2, expand_element, true},
                                     {"caml_ba_ref_2", 3, expand_element, true},
                                     {"caml_ba_ref_3", 4, expand_element, true},
                                     {"caml_ba_set_1", 3, expand_set_element, true},
                                     {"caml_ba_set_2", 4, expand_set_element, true},
                                     {"caml_ba_set_3", 5, expand_set_element, true},
                                     {"caml_ba_unsafe_ref_1", 2, expand_element, false},
                                     {"caml_ba_unsafe_ref_2", 3, expand_element, false},
                                     {"caml_ba_unsafe_ref_3", 4, expand_element, false},
                                     {"caml_ba_unsafe_set_1", 3, expand_set_element, false},
                                     {"caml_ba_unsafe_set_2", 4, expand_set_element, false},
                                     {"caml_ba_unsafe_set_3", 5, expand_set_element, false},
                                     {0}};
