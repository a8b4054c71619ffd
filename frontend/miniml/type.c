/* Unification with levels, and the printing of types. */
#include "frontend/miniml/type.h"

#include <limits.h>

#include "support/memory.h"
#include "support/text.h"

enum { QUANTIFIED = INT_MAX };

/* With sharing, a type can be exponentially longer than its program. */
enum { LONGEST_SHOWN = 1 << 16 };

typedef VECTOR(MiniType *) MiniTypeList;

MiniType *mini_type_variable(int level) {
    return MAKE(MiniType, .kind = MINI_VARIABLE, .variable.level = level);
}

MiniType *mini_type_base(MiniTypeKind kind) {
    /* Only variables are ever changed. */
    static const MiniType bases[] = {
        [MINI_NAT] = {MINI_NAT, .is_ground = true},
        [MINI_INT] = {MINI_INT, .is_ground = true},
        [MINI_BOOL] = {MINI_BOOL, .is_ground = true},
    };
    return (MiniType *)&bases[kind];
}

MiniType *mini_type_binary(MiniTypeKind kind, MiniType *left, MiniType *right) {
    left = mini_type_resolve(left);
    right = mini_type_resolve(right);
    return MAKE(MiniType, .kind = kind, .is_ground = left->is_ground && right->is_ground,
                .left = left, .right = right);
}

MiniType *mini_type_resolve(MiniType *type) {
    MiniType *end = type;
    while (end->kind == MINI_VARIABLE && end->variable.link != NULL)
        end = end->variable.link;
    while (type != end) {
        MiniType *next = type->variable.link;
        type->variable.link = end;
        type = next;
    }
    return end;
}

static bool is_binary(const MiniType *type) {
    return type->kind == MINI_PRODUCT || type->kind == MINI_SUM || type->kind == MINI_ARROW;
}

/* The distinct nodes that may hold a variable, each after its operands. */
static MiniTypeList open_nodes(MiniType *type) {
    MiniTypeList nodes = {0};
    MiniTypeList path = {0};
    Table listed = {0};
    if (!mini_type_resolve(type)->is_ground)
        PUSH(path, mini_type_resolve(type));
    while (path.count > 0) {
        MiniType *node = LAST(path);
        MiniType *waiting = NULL;
        for (int side = 0; side < 2 && is_binary(node); side++) {
            MiniType *operand = mini_type_resolve(side == 0 ? node->right : node->left);
            if (!operand->is_ground && table_get(&listed, operand) == NULL)
                waiting = operand;
        }
        if (waiting != NULL) {
            PUSH(path, waiting);
        } else {
            table_put(&listed, POP(path), node);
            PUSH(nodes, node);
        }
    }
    return nodes;
}

static MiniTypeList variables_of(MiniType *type) {
    MiniTypeList nodes = open_nodes(type);
    MiniTypeList variables = {0};
    EACH (MiniType *, node, nodes)
        if (node->kind == MINI_VARIABLE)
            PUSH(variables, node);
    return variables;
}

/* Fails if the variable occurs in the type. */
static bool bind_variable(MiniType *variable, MiniType *type) {
    MiniTypeList inside = variables_of(type);
    EACH (MiniType *, other, inside) {
        if (other == variable)
            return false;
        if (other->variable.level > variable->variable.level)
            other->variable.level = variable->variable.level;
        other->variable.is_imperative |= variable->variable.is_imperative;
    }
    variable->variable.link = type;
    return true;
}

/* Pairs of types that are still to be compared. */
typedef struct {
    MiniTypeList pending;
    Table met; /* keeps the work linear when types share parts */
} Pairs;

static void add_pair(Pairs *pairs, MiniType *left, MiniType *right) {
    PUSH(pairs->pending, left);
    PUSH(pairs->pending, right);
}

static bool next_pair(Pairs *pairs, MiniType **left, MiniType **right) {
    if (pairs->pending.count == 0)
        return false;
    *right = mini_type_resolve(POP(pairs->pending));
    *left = mini_type_resolve(POP(pairs->pending));
    return true;
}

/* Fails if the types have different constructors. */
static bool pair_operands(Pairs *pairs, MiniType *left, MiniType *right) {
    if (left->kind != right->kind)
        return false;
    if (is_binary(left) && table_get(&pairs->met, left) != right) {
        table_put(&pairs->met, left, right);
        add_pair(pairs, left->right, right->right);
        add_pair(pairs, left->left, right->left);
    }
    return true;
}

MiniUnification mini_type_unify(MiniType *left, MiniType *right) {
    Pairs pairs = {0};
    add_pair(&pairs, left, right);
    while (next_pair(&pairs, &left, &right)) {
        if (left == right)
            continue;
        if (left->kind == MINI_VARIABLE || right->kind == MINI_VARIABLE) {
            if (!(left->kind == MINI_VARIABLE ? bind_variable(left, right)
                                              : bind_variable(right, left)))
                return MINI_CYCLE;
        } else if (!pair_operands(&pairs, left, right)) {
            return MINI_CLASH;
        }
    }
    return MINI_UNIFIED;
}

static bool types_equal(MiniType *left, MiniType *right) {
    Pairs pairs = {0};
    add_pair(&pairs, left, right);
    while (next_pair(&pairs, &left, &right))
        if (left != right && (left->kind == MINI_VARIABLE || !pair_operands(&pairs, left, right)))
            return false;
    return true;
}

bool mini_type_is_instance(MiniType *specific, MiniType *general) {
    Table replacements = {0};
    Pairs pairs = {0};
    add_pair(&pairs, specific, general);
    while (next_pair(&pairs, &specific, &general)) {
        if (general->kind == MINI_VARIABLE) {
            MiniType *earlier = table_get(&replacements, general);
            if (earlier != NULL && !types_equal(earlier, specific))
                return false;
            table_put(&replacements, general, specific);
        } else if (!(specific == general && general->is_ground) &&
                   !pair_operands(&pairs, specific, general)) {
            return false;
        }
    }
    return true;
}

void mini_type_make_imperative(MiniType *type) {
    MiniTypeList variables = variables_of(type);
    EACH (MiniType *, variable, variables)
        variable->variable.is_imperative = true;
}

bool mini_type_generalize(MiniType *type, int level, bool may_allocate) {
    bool is_polymorphic = false;
    MiniTypeList variables = variables_of(type);
    EACH (MiniType *, variable, variables) {
        if (variable->variable.level <= level)
            continue;
        bool stays = may_allocate && variable->variable.is_imperative;
        variable->variable.level = stays ? level : QUANTIFIED;
        is_polymorphic |= !stays;
    }
    return is_polymorphic;
}

int mini_type_size(MiniType *type) {
    return open_nodes(type).count;
}

static MiniType *copy_of(const Table *copies, MiniType *type) {
    MiniType *copy = table_get(copies, mini_type_resolve(type));
    return copy == NULL ? type : copy;
}

MiniType *mini_type_instantiate(MiniType *scheme, int level) {
    Table copies = {0};
    MiniTypeList nodes = open_nodes(scheme);
    EACH (MiniType *, node, nodes) {
        if (is_binary(node)) {
            table_put(&copies, node,
                      mini_type_binary(node->kind, copy_of(&copies, node->left),
                                       copy_of(&copies, node->right)));
        } else if (node->variable.level == QUANTIFIED) {
            MiniType *fresh = mini_type_variable(level);
            fresh->variable.is_imperative = node->variable.is_imperative;
            table_put(&copies, node, fresh);
        }
    }
    return copy_of(&copies, scheme);
}

/* A type in a place that needs a certain tightness, or else plain text. */
typedef struct {
    MiniType *type;
    int needed;
    const char *text;
} Piece;

typedef struct {
    const char *text;
    int tightness, left_needs, right_needs;
} Notation;

static const Notation notations[] = {
    [MINI_NAT] = {"nat", 3, 0, 0},   [MINI_INT] = {"int", 3, 0, 0},
    [MINI_BOOL] = {"bool", 3, 0, 0}, [MINI_PRODUCT] = {" * ", 2, 2, 3},
    [MINI_SUM] = {" + ", 1, 1, 2},   [MINI_ARROW] = {" -> ", 0, 1, 0},
};

static const char *variable_name(MiniType *variable, Table *names) {
    enum { LETTERS = 26 };
    if (table_get(names, variable) == NULL) {
        int index = names->entries.count;
        const char *name = index < LETTERS
                               ? text_format("'%c", 'a' + index)
                               : text_format("'%c%d", 'a' + index % LETTERS, index / LETTERS);
        table_put(names, variable, (void *)name);
    }
    return table_get(names, variable);
}

const char *mini_type_show(MiniType *type, Table *variable_names) {
    Text out = {0};
    VECTOR(Piece) pending = {0};
    PUSH(pending, (Piece){.type = type});
    while (pending.count > 0 && out.length < LONGEST_SHOWN) {
        Piece piece = POP(pending);
        MiniType *node = piece.type == NULL ? NULL : mini_type_resolve(piece.type);
        if (node == NULL) {
            text_add(&out, piece.text);
        } else if (node->kind == MINI_VARIABLE) {
            text_add(&out, variable_name(node, variable_names));
        } else if (!is_binary(node)) {
            text_add(&out, notations[node->kind].text);
        } else {
            Notation notation = notations[node->kind];
            if (notation.tightness < piece.needed) {
                text_add(&out, "(");
                PUSH(pending, (Piece){.text = ")"});
            }
            PUSH(pending, (Piece){.type = node->right, .needed = notation.right_needs});
            PUSH(pending, (Piece){.text = notation.text});
            PUSH(pending, (Piece){.type = node->left, .needed = notation.left_needs});
        }
    }
    if (pending.count > 0)
        text_add(&out, "...");
    return text_string(&out);
}
