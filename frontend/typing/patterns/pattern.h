/* Typing patterns. */
#ifndef MLCC_TYPING_PATTERNS_PATTERN_H
#define MLCC_TYPING_PATTERNS_PATTERN_H

#include "frontend/typing/declarations/annotation.h"
#include "frontend/typing/messages/expectation.h"

/* A name that a pattern or a `let` binds. */
typedef struct {
    Ident *ident;
    ValueDecl *decl;
    bool is_module; /* bound by `(module M)`, so the type is a package */
    Span span;      /* of the pattern that binds it */
} BoundVariable;

typedef VECTOR(BoundVariable) BoundVariableList;

typedef struct {
    const AstType *syntax;
    const Env *env;
    Type *type;
} PatternAnnotation;

/* What the patterns of one case, or of one `let`, bind and teach. */
typedef struct {
    const Env *env;    /* gains existential types and equations, but not the variables */
    int scope;         /* of those, and of unpacked modules */
    Expectation whole; /* of the whole pattern, for messages; its type may be NULL */
    bool allows_existentials, allows_modules;
    bool has_variants, has_gadt;
    BoundVariableList variables;
    const Map *bound;   /* the names of `variables` */
    const Map *idents;  /* by name, so that the sides of an or-pattern share them */
    Table annotated;    /* from patterns to their PatternAnnotation */
    NameLinkList links; /* of its annotations; made once all the patterns are typed */
} PatternScope;

TypedPattern *check_pattern(PatternScope *scope, const AstPattern *syntax, Type *expected);

/* Types a pattern that can open no GADT and unpack no module: that of a class parameter, of self,
 * of a loop's index or of a continuation. Its variables are listed, but not added. */
TypedPattern *check_plain_pattern(const Env *env, const AstPattern *syntax, Type *expected,
                                  BoundVariableList *bound);

/* The type of a literal, in a pattern or in an expression. */
Type *constant_type(const Env *env, AstConstant constant, Span span);

/* The sides of an or-pattern, each against its own type. */
TypedPatternList check_alternatives(PatternScope *scope, AstPatternList syntax, TypeList expected,
                                    Span span);

/* Whether a pattern of this kind occurs anywhere in the syntax. A list counts as a constructor, and
 * so does a tuple with labels or `..`, since it too is read in the light of the matched type. */
bool pattern_mentions(const AstPattern *syntax, AstPatternKind kind);

void generalize_variables(const Env *env, BoundVariableList variables);
const Env *bind_variables(const Env *env, BoundVariableList variables);

/* The type of `x` in `pattern as x`: the most general one of the values that match. */
Type *pattern_alias_type(const PatternScope *scope, const TypedPattern *pattern);

/* Once all the patterns of a match are typed: closes each polymorphic variant type whose other
 * tags no case would take, and makes the tags of the rest present. */
void settle_variant_patterns(TypedPatternList patterns);

#endif
