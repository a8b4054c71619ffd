/* A seeded generator of closed, well-typed Mini-ML terms that terminate.
 *
 * It picks a type and then a term of that type. Recursion is always on a smaller natural. Names
 * come from a small pool that holds `z` and `s`, so shadowing is common. */
#ifndef MLCC_T_MINIML_GENERATOR_H
#define MLCC_T_MINIML_GENERATOR_H

#include "frontend/miniml/parse.h"
#include "semantics/machines/machine.h"

typedef struct Variable Variable;
struct Variable {
    const Name *name;
    MiniType *type; /* NULL hides the name; so does a recursive function, but for its own call */
    bool is_location;
    const Variable *outer;
};

typedef struct {
    uint64_t random;
    Language language;
} Generator;

/* What to generate. */
typedef struct {
    MiniType *type;
    const Variable *scope;
    int depth;
} Request;

static const Term *generate(Generator *generator, Request request);

/* From 0 up to `bound`, by Knuth's 64-bit linear congruence. */
static int pick(Generator *generator, int bound) {
    generator->random = generator->random * 6364136223846793005U + 1442695040888963407U;
    return (int)(generator->random >> 33) % bound;
}

static const Name *pick_name(Generator *generator) {
    static const char *const names[] = {"x", "y", "f", "x'", "z", "s", "name"};
    return name_of(names[pick(generator, COUNT_OF(names))]);
}

static MiniType *pick_type(Generator *generator, int depth) {
    static const MiniTypeKind bases[] = {MINI_NAT, MINI_INT, MINI_BOOL};
    static const MiniTypeKind binaries[] = {MINI_PRODUCT, MINI_SUM, MINI_ARROW};
    int kinds = generator->language == LANGUAGE_NAT_AND_PAIRS ? 1 : 3;
    if (depth == 0 || pick(generator, 5) < 3)
        return mini_type_base(bases[pick(generator, kinds)]);
    MiniTypeKind kind = binaries[pick(generator, kinds)];
    MiniType *left = pick_type(generator, depth - 1);
    return mini_type_binary(kind, left, pick_type(generator, depth - 1));
}

static Request with_variable(Request request, const Name *name, MiniType *type, bool is_location) {
    request.scope = MAKE(Variable, name, type, is_location, request.scope);
    return request;
}

/* A smaller term of the given type. Parts are generated in statements of their own, because C
 * leaves the order of arguments open, and a seed must mean one term everywhere. */
static Part part_of(Generator *generator, Request request, MiniType *type) {
    Request smaller = {type, request.scope, request.depth - 1};
    return (Part){.term = generate(generator, smaller)};
}

/* The same, under a new variable. */
static Part scope_of(Generator *generator, Request request, MiniType *bound, bool is_location) {
    const Name *name = pick_name(generator);
    request = with_variable(request, name, bound, is_location);
    return (Part){part_of(generator, request, request.type).term, name};
}

#define NODE(kind, ...)                                             \
    parsed_node((Span){0}, kind, (Label){0}, (Part[]){__VA_ARGS__}, \
                COUNT_OF(((Part[]){__VA_ARGS__})))

static const Term *binary_of(Generator *generator, Request request, TermKind kind, MiniType *left,
                             MiniType *right) {
    Part first = part_of(generator, request, left);
    return term_binary(kind, first.term, part_of(generator, request, right).term);
}

/* A visible variable of the type, or any assignable one if the type is NULL. */
static const Variable *pick_variable(Generator *generator, Request request) {
    VECTOR(const Variable *) candidates = {0};
    const NameSet *seen = NULL;
    for (const Variable *at = request.scope; at != NULL; at = at->outer) {
        if (!name_set_has(seen, at->name) && at->type != NULL &&
            (request.type == NULL ? at->is_location
                                  : mini_type_is_instance(request.type, at->type)))
            PUSH(candidates, at);
        seen = name_set_add(seen, at->name);
    }
    return candidates.count == 0 ? NULL : candidates.items[pick(generator, candidates.count)];
}

static const Term *generate_lambda(Generator *generator, Request request) {
    MiniType *parameter = request.type->left;
    request.type = request.type->right;
    Part body = scope_of(generator, request, parameter, true);
    Label label = {.annotation = pick(generator, 3) == 0 ? parameter : NULL};
    return parsed_node((Span){0}, TERM_LAMBDA, label, &body, 1);
}

static const Term *generate_arithmetic(Generator *generator, Request request) {
    Term *term =
        term_copy(binary_of(generator, request, TERM_ARITHMETIC, request.type, request.type));
    term->label.operation = (Operator)pick(generator, 3);
    return term;
}

/* A form that builds a value of the type. */
static const Term *generate_introduction(Generator *generator, Request request) {
    MiniType *type = request.type;
    int choice = request.depth <= 0 ? 0 : pick(generator, 4);
    bool is_left = pick(generator, 2);
    switch (type->kind) {
    case MINI_NAT:
        if (choice == 1)
            return binary_of(generator, request, TERM_PLUS, type, type);
        return choice == 0 ? term_zero() : NODE(TERM_SUCCESSOR, part_of(generator, request, type));
    case MINI_INT:
        if (choice > 1)
            return generate_arithmetic(generator, request);
        return term_integer(pick(generator, 12) == 0 ? (INT64_C(1) << 62) - 1 : pick(generator, 4));
    case MINI_BOOL:
        return choice < 2
                   ? term_boolean(is_left)
                   : NODE(TERM_IS_ZERO, part_of(generator, request, mini_type_base(MINI_INT)));
    case MINI_PRODUCT: return binary_of(generator, request, TERM_PAIR, type->left, type->right);
    case MINI_SUM:
        return NODE(is_left ? TERM_LEFT : TERM_RIGHT,
                    part_of(generator, request, is_left ? type->left : type->right));
    case MINI_ARROW: return generate_lambda(generator, request);
    case MINI_VARIABLE: break;
    }
    return NULL;
}

static const Term *generate_projection(Generator *generator, Request request) {
    MiniType *other = pick_type(generator, 1);
    bool is_first = pick(generator, 2);
    MiniType *pair = is_first ? mini_type_binary(MINI_PRODUCT, request.type, other)
                              : mini_type_binary(MINI_PRODUCT, other, request.type);
    return NODE(is_first ? TERM_FIRST : TERM_SECOND, part_of(generator, request, pair));
}

static const Term *generate_call(Generator *generator, Request request) {
    MiniType *argument = pick_type(generator, 1);
    return binary_of(generator, request, TERM_APPLY,
                     mini_type_binary(MINI_ARROW, argument, request.type), argument);
}

static const Term *generate_choice(Generator *generator, Request request) {
    static const TermKind kinds[] = {TERM_IF, TERM_CASE_NAT, TERM_CASE_SUM};
    TermKind kind = kinds[pick(generator, COUNT_OF(kinds))];
    MiniType *left = pick_type(generator, 1);
    MiniType *right = kind == TERM_CASE_SUM ? pick_type(generator, 1) : mini_type_base(MINI_NAT);
    MiniType *type = kind == TERM_IF         ? mini_type_base(MINI_BOOL)
                     : kind == TERM_CASE_NAT ? right
                                             : mini_type_binary(MINI_SUM, left, right);
    Part subject = part_of(generator, request, type);
    Part first = kind == TERM_CASE_SUM ? scope_of(generator, request, left, true)
                                       : part_of(generator, request, request.type);
    Part second = kind == TERM_IF ? part_of(generator, request, request.type)
                                  : scope_of(generator, request, right, true);
    return NODE(kind, subject, first, second);
}

/* Now and then the definition is the polymorphic identity. */
static const Term *generate_let(Generator *generator, Request request) {
    bool by_name = pick(generator, 3) == 0;
    bool is_polymorphic = pick(generator, 4) == 0;
    MiniType *any = mini_type_variable(0);
    MiniType *type =
        is_polymorphic ? mini_type_binary(MINI_ARROW, any, any) : pick_type(generator, 2);
    const Name *name = pick_name(generator);
    Part bound = is_polymorphic ? (Part){.term = term_lambda(name, term_variable(name))}
                                : part_of(generator, request, type);
    Part body = scope_of(generator, request, type, !by_name && !is_polymorphic);
    return NODE(by_name ? TERM_LET_NAME : TERM_LET_VALUE, bound, body);
}

static const Term *generate_begin(Generator *generator, Request request) {
    TermList items = {0};
    for (int effects = pick(generator, 3); effects > 0; effects--) {
        const Variable *target = generator->language == LANGUAGE_ALL
                                     ? pick_variable(generator, (Request){.scope = request.scope})
                                     : NULL;
        const Term *item =
            part_of(generator, request, target ? target->type : pick_type(generator, 1)).term;
        PUSH(items, target ? term_binary(TERM_SET, term_variable(target->name), item) : item);
    }
    const Term *last = part_of(generator, request, request.type).term;
    PUSH(items, last);
    return parsed_begin((Span){0}, items);
}

/* lam n. case n of z => BASE | s m => let x = callee m in STEP, where n may be any name. */
static const Term *recursive_lambda(Generator *generator, Request request, const Name *callee) {
    const Name *number = pick_name(generator);
    const Name *smaller = name_of("m");
    request = with_variable(request, number, mini_type_base(MINI_NAT), false);
    Part base = part_of(generator, request, request.type);
    request = with_variable(request, smaller, mini_type_base(MINI_NAT), false);
    Part step = scope_of(generator, request, request.type, true);
    Part call = {.term = term_binary(TERM_APPLY, term_variable(callee), term_variable(smaller))};
    return term_lambda(number, NODE(TERM_CASE_NAT, {.term = term_variable(number)}, base,
                                    {NODE(TERM_LET_VALUE, call, step), smaller}));
}

static const Term *generate_fix(Generator *generator, Request request) {
    const Name *name = name_of("loop");
    const Term *fix = NODE(TERM_FIX, {recursive_lambda(generator, request, name), name});
    return NODE(TERM_APPLY, {.term = fix}, part_of(generator, request, mini_type_base(MINI_NAT)));
}

/* Two functions that call each other, and one that the body may assign. */
static const Term *generate_letrec(Generator *generator, Request request) {
    const Name *names[] = {name_of("even"), name_of("odd"), pick_name(generator)};
    MiniType *type = mini_type_binary(MINI_ARROW, mini_type_base(MINI_NAT), request.type);
    Request inside = with_variable(request, names[2], NULL, false);
    Part even = {recursive_lambda(generator, inside, names[1]), names[0]};
    Part odd = {recursive_lambda(generator, inside, names[0]), names[1]};
    Part third = {term_lambda(names[2], term_binary(TERM_APPLY, term_variable(names[0]),
                                                    term_variable(names[2]))),
                  names[2]};
    request = with_variable(request, names[2], type, true);
    const Term *argument = part_of(generator, request, type->left).term;
    Part body = {.term = term_binary(TERM_APPLY, term_variable(names[2]), argument)};
    return NODE(TERM_LETREC, even, odd, third, body);
}

static const Term *generate(Generator *generator, Request request) {
    static const Term *(*const forms[])(Generator *, Request) = {
        generate_introduction, generate_introduction, generate_projection, generate_call,
        generate_call,         generate_choice,       generate_choice,     generate_let,
        generate_let,          generate_begin,        generate_fix,        generate_letrec,
    };
    const Variable *variable = pick_variable(generator, request);
    if (variable != NULL && pick(generator, request.depth <= 0 ? 6 : 2) > 0)
        return term_variable(variable->name);
    if (request.depth <= 0)
        return generate_introduction(generator, request);
    if (generator->language == LANGUAGE_ALL && pick(generator, 4) == 0)
        return generate_begin(generator, request);
    int count = generator->language == LANGUAGE_NAT_AND_PAIRS ? 3 : COUNT_OF(forms);
    return forms[pick(generator, count)](generator, request);
}

/* The term of a seed, and the type that it was made to have. */
static const Term *generate_program(uint64_t seed, Language language, MiniType **type) {
    Generator generator = {seed, language};
    pick(&generator, 1);
    *type = pick_type(&generator, 2);
    return generate(&generator, (Request){*type, NULL, 3 + pick(&generator, 3)});
}

#endif
