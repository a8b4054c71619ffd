/* Naive matching: a pattern is tested piece by piece, from left to right, with nothing learnt from
 * the cases before it. */
#include "semantics/resolver.h"

#include "support/diagnostic.h"
#include "support/memory.h"

typedef struct {
    Resolver *resolver;
    bool is_global;
    Exits *failure;
} PatternResolver;

static void match(const PatternResolver *matcher, const CorePattern *pattern, Operand *subject);

static Operand *integer(int64_t number) {
    return resolver_constant((Constant){.kind = CONSTANT_INT, .integer = number});
}

static Operand *field_of(Operand *block, Field field) {
    Operand *operand = MAKE(Operand, .form = OPERAND_FIELD, .field = field);
    PUSH(operand->parts, block);
    return operand;
}

static void require(const PatternResolver *matcher, Primitive test, Operand *left, Operand *right) {
    resolver_require(matcher->resolver, resolver_primitive(test, left, right), matcher->failure);
}

static void require_tag(const PatternResolver *matcher, Operand *subject, int tag) {
    Operand *test = MAKE(Operand, .form = OPERAND_HAS_TAG, .tag = tag);
    PUSH(test->parts, subject);
    resolver_require(matcher->resolver, test, matcher->failure);
}

static Primitive equality_of(ConstantKind kind) {
    switch (kind) {
    case CONSTANT_INT:
    case CONSTANT_EXCEPTION: return PRIM_same;
    case CONSTANT_FLOAT: return PRIM_float_equal;
    case CONSTANT_STRING: return PRIM_string_equal;
    case CONSTANT_INT32:
    case CONSTANT_INT64:
    case CONSTANT_NATIVEINT: return PRIM_int64_equal;
    }
    UNREACHABLE();
}

/* A variant or an extension is its mark, or a block that holds its mark in field 0. */
static void match_marked(const PatternResolver *matcher, Operand *mark, const CorePattern *payload,
                         Operand *subject) {
    if (payload == NULL) {
        require(matcher, PRIM_same, subject, mark);
        return;
    }
    require_tag(matcher, subject, 0);
    require(matcher, PRIM_same, field_of(subject, (Field){0}), mark);
    match(matcher, payload, subject);
}

static void match_array(const PatternResolver *matcher, CorePatternList items, Operand *subject) {
    Operand *length = resolver_primitive(PRIM_block_size, subject, NULL);
    if (ML_FLOAT_WORDS > 1)
        length = resolver_primitive(PRIM_int_lsr, length,
                                    resolver_primitive(PRIM_is_float_array, subject, NULL));
    require(matcher, PRIM_same, length, integer(items.count));
    EACH (const CorePattern *, item, items) {
        Operand *element = MAKE(Operand, .form = OPERAND_ELEMENT, .index = item_index);
        PUSH(element->parts, subject);
        match(matcher, item, element);
    }
}

static void match_either(const PatternResolver *matcher, const CorePattern *pattern,
                         Operand *subject) {
    Resolver *resolver = matcher->resolver;
    Exits mismatch = {0};
    Exits matched = {0};
    match(&(PatternResolver){resolver, matcher->is_global, &mismatch}, pattern->either.left,
          subject);
    resolver_merge(&matched, &resolver->exits);
    resolver_merge(&resolver->exits, &mismatch);
    match(matcher, pattern->either.right, subject);
    resolver_merge(&resolver->exits, &matched);
}

static bool reads_subject_once(const CorePattern *pattern) {
    return pattern->kind == MATCH_ANY || pattern->kind == MATCH_CONSTANT ||
           (pattern->kind == MATCH_BIND && pattern->bind.inner->kind == MATCH_ANY);
}

static void match(const PatternResolver *matcher, const CorePattern *pattern, Operand *subject) {
    Resolver *resolver = matcher->resolver;
    if (!reads_subject_once(pattern))
        subject = resolver_keep(resolver, subject);
    switch (pattern->kind) {
    case MATCH_ANY: break;
    case MATCH_BIND:
        resolver_bind(resolver, pattern->bind.var, subject, matcher->is_global);
        match(matcher, pattern->bind.inner, subject);
        break;
    case MATCH_CONSTANT:
        require(matcher, equality_of(pattern->constant.kind), subject,
                resolver_constant(pattern->constant));
        break;
    case MATCH_RANGE:
        require(matcher, PRIM_int_less_equal, integer(pattern->range.low), subject);
        require(matcher, PRIM_int_less_equal, subject, integer(pattern->range.high));
        break;
    case MATCH_FIELDS:
        EACH (CoreFieldPattern, item, pattern->fields)
            match(matcher, item.pattern, field_of(subject, item.field));
        break;
    case MATCH_CONSTRUCTOR:
        if (pattern->constructor.payload == NULL) {
            require(matcher, PRIM_same, subject, integer(pattern->constructor.tag));
        } else {
            require_tag(matcher, subject, pattern->constructor.tag);
            match(matcher, pattern->constructor.payload, subject);
        }
        break;
    case MATCH_VARIANT:
        match_marked(matcher, integer(pattern->variant.hash), pattern->variant.payload, subject);
        break;
    case MATCH_EXTENSION:
        match_marked(matcher, resolver_operand(resolver, pattern->extension.constructor),
                     pattern->extension.payload, subject);
        break;
    case MATCH_ARRAY: match_array(matcher, pattern->array.items, subject); break;
    case MATCH_LAZY:
        match(matcher, pattern->lazy.inner,
              resolver_call(resolver, resolver_operand(resolver, pattern->lazy.force), subject));
        break;
    case MATCH_OR: match_either(matcher, pattern, subject); break;
    }
}

void resolver_match(Resolver *resolver, const CorePattern *pattern, Operand *subject,
                    bool is_global, Exits *failure) {
    match(&(PatternResolver){resolver, is_global, failure}, pattern, subject);
}
