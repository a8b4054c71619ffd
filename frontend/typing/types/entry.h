/* An entry is what a name or a path stands for, in an environment or in a module. */
#ifndef MLCC_TYPING_TYPES_ENTRY_H
#define MLCC_TYPING_TYPES_ENTRY_H

#include "frontend/typing/types/declaration.h"

typedef enum {
    SPACE_VALUE,
    SPACE_TYPE,
    SPACE_CONSTRUCTOR,
    SPACE_LABEL,
    SPACE_MODULE,
    SPACE_MODULE_TYPE,
    SPACE_CLASS,
    SPACE_CLASS_TYPE,
    SPACE_COUNT
} Namespace;

struct Entry {
    Namespace space;
    const Path *path;      /* NULL for a label, and for a constructor that is no extension */
    const Entry *shadowed; /* an earlier constructor or label of this name, in the same module */
    union {
        const ValueDecl *value;
        struct {
            const TypeDecl *decl;
            const ConstructorList *constructors; /* NULL until entry_constructors is asked */
            const LabelList *labels;
            const Table *members; /* both, by name */
        } type;
        const Constructor *constructor;
        const Label *label;
        struct {
            const ModuleDecl *decl;
            struct Components *components; /* its members, once they are needed */
        } module;
        const ModuleTypeDecl *module_type;
        const ClassDecl *class_decl;
        const ClassTypeDecl *class_type;
    };
};

typedef VECTOR(const Entry *) EntryList;

const ConstructorList *entry_constructors(const Entry *type);
const LabelList *entry_labels(const Entry *type);
const Constructor *entry_find_constructor(const Entry *type, const Name *name);
const Label *entry_find_label(const Entry *type, const Name *name);

#endif
