/* A pattern reduced to the set of values that it matches: no variables, lists or ranges. */
#ifndef MLCC_TYPING_COVERAGE_SPACE_H
#define MLCC_TYPING_COVERAGE_SPACE_H

#include "frontend/typing/tree/typed.h"
#include "support/table.h"

typedef enum {
    HEAD_TUPLE,
    HEAD_RECORD,
    HEAD_LAZY,
    HEAD_CONSTRUCTOR,
    HEAD_TAG,
    HEAD_ARRAY,
    HEAD_CONSTANT,
    HEAD_OTHER /* in an example: some tag or extension constructor that no case names */
} HeadKind;

/* The outermost layer of a value. */
typedef struct {
    HeadKind kind;
    int arity;
    const void *key; /* equal for two heads of one type when they match the same values */
    union {
        const LabelList *labels;
        const NameList *tuple_labels;
        const Constructor *constructor;
        struct {
            const Name *name;
            const TypedPattern *origin; /* whose type lists the other tags */
        } tag;
        AstConstant constant;
    };
} Head;

typedef VECTOR(const Head *) HeadList;

typedef struct Space Space;
typedef VECTOR(Space *) SpaceList;

typedef enum { FORM_ANY, FORM_HEAD, FORM_UNION } SpaceForm;

struct Space {
    SpaceForm form;
    const Head *head;
    SpaceList parts; /* the arguments of the head, or the alternatives of the union */
    Span span;       /* of an alternative that the user wrote; else nowhere */
    bool is_reached; /* of such an alternative, once some value is known to select it */
};

Space *space_any(void);
Space *space_of_pattern(const TypedPattern *pattern);

/* Up to `limit` heads that values of the type of `sample` may have, but for those whose keys are in
 * `present`. One stands for all the rest of an unbounded set. */
HeadList space_missing_heads(const Head *sample, const Table *present, int limit);

/* A space with no union, as a pattern with no types and as source text. */
TypedPattern *space_to_pattern(const Space *space);
const char *space_text(const Space *space);

#endif
