/* What the files of the back end share. A Unit is one C file that is being written. The Linker has
 * what all of them must agree on: the names of functions, and the addresses of static data. */
#ifndef MLCC_BACKEND_UNIT_H
#define MLCC_BACKEND_UNIT_H

#include "backend/backend.h"
#include "cps/frames/frames.h"
#include "support/table.h"

typedef struct Unit Unit;
typedef VECTOR(Unit *) UnitList;

/* The C function for a routine. */
typedef struct {
    const char *name;
    Unit *home;
    bool is_shared; /* another unit refers to it */
} Symbol;

typedef struct {
    const Frames *frames;
    BackendOptions options;
    Table name_counts;  /* from a Name to how many symbols have it */
    Symbol *functions;  /* by index */
    Table addresses;    /* from a static block or string to its Address; see data.c */
    Table shared_data;  /* those of them that are mentioned more than once */
    Table titles;       /* numbers the functions of source positions; see places.c */
    StringList loaders; /* the C functions that fill in large static data */
} Linker;

struct Unit {
    Linker *linker;
    const char *name;
    Effort effort;
    const char *owner; /* the word for the function being written */
    Table places;      /* numbers the source positions that its code mentions */
    Table functions;   /* each Routine that the unit defines or mentions */
    Table declared;    /* the Name of each line of `declarations` */
    Table externals;   /* from the name of a C function to the Name of its declared type */
    Table stubs;       /* from the Name of what unit_external gives to what unit_stub gives */
    Text declarations, data, code;
};

/* spelling.c */

/* Numbers the keys of a table from 0, in the order in which they come. */
int number_in(Table *table, const Name *key);

/* The letters, digits and underscores of a name, to stand after a prefix or before a number. */
const char *c_word(const Name *name);

/* A name for a symbol that no other has: the prefix and the word. If that is taken, `near` follows,
 * which is the word for a function close by; and only then a number. So an edit renames few
 * symbols.
 */
const char *c_symbol(Linker *linker, const char *prefix, const char *word, const char *near);

/* A symbol without its prefix. */
const char *symbol_stem(const char *symbol);

void c_add_string(Text *out, const char *bytes);
void c_add_comment(Text *out, const char *bytes);

const char *c_type(Rep rep);
const char *c_word_literal(int64_t word);
const char *c_float_literal(double real);

/* words.c. A float or an int64 is a word of a block or a frame, or two on a narrow target. */

/* The words of all these variables. */
int c_count_words(VarList vars);

/* Whether it is a float or an int64 that takes two words. */
bool c_is_wide(Rep rep);

/* The expression that reads what starts at the lvalue `word`, and the one that writes it. */
const char *c_load(Rep rep, const char *word);
const char *c_store(Rep rep, const char *word, const char *content);

/* The two parts of the local ml_result `r`. */
const char *c_result_word(void);
const char *c_result_hp(void);

/* An expression as the word of an ml_result, and the way back from `r`. */
const char *c_give_result(Rep rep, const char *content);
const char *c_take_result(Rep rep);

/* An expression as one word, or as two with a comma between them. */
const char *c_words(Rep rep, const char *content);

/* declarations.c. Each of these gives a name, and sees that the unit declares it. */

const char *unit_function(Unit *unit, const Function *function);
const char *unit_primitive(Unit *unit, Primitive primitive);

/* An expression for the C function. */
const char *unit_external(Unit *unit, const External *external);

/* A function that calls the external with the words of an array. */
const char *unit_stub(Unit *unit, const External *external);

/* The ml_invoker for functions that take the parameters of this entry site. */
const char *unit_invoker(Unit *unit, const Site *entry);

void unit_declare(Unit *unit, const char *declaration);

/* The variables of a call or a heading that are C arguments, and those that pass through ml_extra.
 */
typedef struct {
    VarList direct, extra;
} Passing;

Passing c_passing(VarList vars, bool is_plain);

const char *c_result_type(const Routine *routine);

/* data.c */

/* Before any code is written. */
void find_shared_data(Linker *linker);

/* The C expression for a constant. Static data is laid out in the first unit that needs it. */
const char *unit_constant(Unit *unit, const Var *constant);

/* The lvalue for a word of a static block, or NULL if it has no such word. */
const char *unit_static_field(Unit *unit, const Var *data, int index);

/* places.c */

/* The C expression for a place of runtime/control/backtrace.h. `place` may be NULL. */
const char *unit_place(Unit *unit, const Place *place);

/* Once the unit's code is written: the array that its places point into. */
void unit_define_places(const Unit *unit, Text *out);

/* Writes in `home` the arrays place_files and place_titles, for all the units. */
void unit_write_places(Unit *home, UnitList units);

/* partition.c. Gives each function, which has its name already, a home. */

UnitList partition(Linker *linker);

/* function.c */

void unit_write_routine(Unit *unit, const Routine *routine);

#endif
