/* Builds the format6 type of a literal from its signature, left to right. */
#include "frontend/format/format_type.h"

#include <string.h>

#include "frontend/format/format.h"
#include "frontend/typing/environment/predefined.h"
#include "support/memory.h"

typedef struct {
    const Env *env;
    const Path *format6;
    const char *signature;
    int position;
    /* The type of the value at each position of the signature. What %( holds is read twice, for the
     * format that it takes and for the arguments that follow, and both must agree on these. */
    Type **values;
} Reader;

/* The chains of arrows for the arguments and for Scanf's readers grow at their results. */
typedef struct {
    Type **arguments, **readers;
    Type *device, *printed;
} Chains;

static Type *read_format(Reader *reader);

static bool accept(Reader *reader, const char *text) {
    size_t length = strlen(text);
    if (strncmp(reader->signature + reader->position, text, length) != 0)
        return false;
    reader->position += (int)length;
    return true;
}

static Type *arrow(const Reader *reader, Type *parameter, Type *result) {
    return type_arrow(level_current(reader->env), NO_LABEL, parameter, result);
}

static void extend(const Reader *reader, Type ***chain, Type *parameter) {
    Type *link = arrow(reader, parameter, NULL);
    **chain = link;
    *chain = &link->arrow.result;
}

static Type *shared(Reader *reader, Type *type) {
    if (reader->values[reader->position] == NULL)
        reader->values[reader->position] = type;
    return reader->values[reader->position];
}

static Type *read_basic(Reader *reader) {
    static const struct {
        const char *spelling;
        Predefined type;
    } basics[] = {{"%i", PREDEFINED_INT},    {"%s", PREDEFINED_STRING},
                  {"%f", PREDEFINED_FLOAT},  {"%c", PREDEFINED_CHAR},
                  {"%B", PREDEFINED_BOOL},   {"%li", PREDEFINED_INT32},
                  {"%Li", PREDEFINED_INT64}, {"%ni", PREDEFINED_NATIVEINT}};
    for (int i = 0; i < COUNT_OF(basics); i++)
        if (accept(reader, basics[i].spelling))
            return predefined_type(reader->env, basics[i].type);
    return NULL;
}

static Type *read_scanned(Reader *reader, Chains *chains) {
    Type *scanned = shared(reader, fresh_variable(reader->env));
    extend(reader, &chains->readers, arrow(reader, chains->device, scanned));
    return scanned;
}

/* Reads to the end of the signature, or past the end of the nested one. */
static void read_conversions(Reader *reader, Chains *chains) {
    while (reader->signature[reader->position] && !accept(reader, "%)") && !accept(reader, "%}")) {
        if (accept(reader, "%a")) {
            Type *printed = shared(reader, fresh_variable(reader->env));
            extend(reader, &chains->arguments,
                   arrow(reader, chains->device, arrow(reader, printed, chains->printed)));
            extend(reader, &chains->arguments, printed);
        } else if (accept(reader, "%t")) {
            extend(reader, &chains->arguments, arrow(reader, chains->device, chains->printed));
        } else if (accept(reader, "%r")) {
            extend(reader, &chains->arguments, read_scanned(reader, chains));
        } else if (accept(reader, "%_r")) {
            read_scanned(reader, chains);
        } else if (accept(reader, "%{")) {
            Type *format = read_format(reader);
            extend(reader, &chains->arguments, shared(reader, format));
        } else if (accept(reader, "%(")) {
            int start = reader->position;
            extend(reader, &chains->arguments, read_format(reader));
            reader->position = start;
            read_conversions(reader, chains);
        } else {
            extend(reader, &chains->arguments, read_basic(reader));
        }
    }
}

static Type *read_format(Reader *reader) {
    const Env *env = reader->env;
    Type *arguments = NULL, *readers = NULL;
    Chains chains = {&arguments, &readers, fresh_variable(env), fresh_variable(env)};
    read_conversions(reader, &chains);
    Type *receiver = *chains.readers = fresh_variable(env);
    Type *result = *chains.arguments = fresh_variable(env);
    Type *parameters[] = {arguments, chains.device, chains.printed, readers, receiver, result};
    TypeList list = {0};
    for (int i = 0; i < COUNT_OF(parameters); i++)
        PUSH(list, parameters[i]);
    return type_constructor(level_current(env), reader->format6, list);
}

Type *format_type(const Env *env, const Path *format6, Span span, const Name *literal) {
    const char *signature = format_signature(span, literal);
    return read_format(
        &(Reader){env, format6, signature, 0, NEW_ARRAY(Type *, strlen(signature) + 1)});
}
