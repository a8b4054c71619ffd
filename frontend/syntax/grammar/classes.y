/* Classes and class types. */

%nterm <AstClass *> class_expr simple_class_expr class_function class_definition;
%nterm <AstClassBody *> class_body;
%nterm <AstMemberList> members member_types;
%nterm <AstMember *> member member_form member_type member_type_form shared_member;
%nterm <AstSlot *> value_slot method_slot method_definition value_flags method_flags;
%nterm <AstPattern *> self_pattern;
%nterm <AstName> parent_alias;

class_expr
    : simple_class_expr
    | simple_class_expr arguments               { $$ = CLASS(@$, APPLY, .apply = {$1, $2}); }
    | "fun" attributes class_function           { $$ = $3; $$->attributes = $2; }
    | let_bindings "in" class_expr              { $$ = CLASS(@$, LET, .let = {class_let($1), $3}); }
    | "let" "open" override_flag attributes module_path "in" class_expr
        { $$ = CLASS(@$, OPEN, .attributes = $4, .open = {$5, $7}); }
    | class_expr attribute
        { $$ = $1; attach_attribute(@$.span, &$$->attributes, $2); }
    | extension                                 { $$ = CLASS(@$, EXTENSION, .extension = $1); }
    ;

simple_class_expr
    : field_path                                { $$ = CLASS(@$, PATH, .path.path = $1); }
    | "[" comma_types "]" field_path            { $$ = CLASS(@$, PATH, .path = {$4, $2}); }
    | "object" attributes class_body "end"
        { $$ = CLASS(@$, OBJECT, .attributes = $2, .object = $3); }
    | "(" class_expr ")"                        { $$ = $2; }
    | "(" class_expr ":" class_type ")"
        { $$ = CLASS(@$, CONSTRAINT, .constraint = {$2, $4}); }
    ;

class_function
    : parameter "->" class_expr                 { $$ = CLASS(@$, FUN, .fun = {$1, $3}); }
    | parameter class_function                  { $$ = CLASS(@$, FUN, .fun = {$1, $2}); }
    ;

class_definition
    : "=" class_expr                            { $$ = $2; }
    | ":" class_type "=" class_expr
        { $$ = CLASS(@$, CONSTRAINT, .constraint = {$4, $2}); }
    | parameter class_definition                { $$ = CLASS(@$, FUN, .fun = {$1, $2}); }
    ;

class_body: self_pattern members
        { $$ = MAKE(AstClassBody, nest(&@$), $1, close_members(@$, $2)); };

self_pattern
    : %empty                                    { $$ = LEAF(AstPattern, @$, AST_PATTERN_ANY); }
    | "(" pattern annotation ")"
        { $$ = annotate_pattern(&@$, $2, $3); WIDEN($$, @$); }
    ;

members
    : %empty                                    { CLEAR($$); }
    | members member                            { APPEND($$, $1, $2); }
    ;

member
    : member_form item_attributes
        { $$ = $1; $$->span = @$.span; attach_attributes(@$.span, &$$->attributes, $2); }
    | floating_attribute                        { $$ = MEMBER(@$, ATTRIBUTE, .attribute = $1); }
    ;

member_form
    : "inherit" override_flag attributes class_expr parent_alias
        { $$ = MEMBER(@$, INHERIT, .attributes = $3, .inherit = {$4, NULL, $5, $2}); }
    | "val" override_flag attributes value_slot
        { $$ = MEMBER(@$, VALUE, .attributes = $3, .slot = override_slot(@2, $2, $4)); }
    | "method" override_flag attributes method_slot
        { $$ = MEMBER(@$, METHOD, .attributes = $3, .slot = override_slot(@2, $2, $4)); }
    | "initializer" attributes sequence
        { $$ = MEMBER(@$, INITIALIZER, .attributes = $2, .initializer = $3); }
    | shared_member
    ;

/* The members that classes and class types have in common. */
shared_member
    : "constraint" attributes type_constraint
        { $$ = MEMBER(@$, CONSTRAINT, .attributes = $2, .constraint = $3); }
    | item_extension                            { $$ = MEMBER(@$, EXTENSION, .attribute = $1); }
    ;

parent_alias
    : %empty                                    { CLEAR($$); }
    | "as" lowercase                            { $$ = $2; }
    ;

value_slot
    : mutable_flag lowercase optional_coercion "=" sequence
        { $$ = MAKE(AstSlot, $2, .is_mutable = $1, .value = coerce_expr(&@$, $5, $3)); }
    | value_flags lowercase ":" type            { $$ = $1; $$->name = $2; $$->type = $4; }
    ;

method_slot
    : private_flag lowercase method_definition  { $$ = $3; $$->name = $2; $$->is_private = $1; }
    | private_flag lowercase ":" "type" lowercases "." type "=" sequence
        { $$ = MAKE(AstSlot, $2, .is_private = $1, .type = generalize_type($5, $7),
                    .value = abstract_types(&@$, $5, $7, $9)); }
    | method_flags lowercase ":" poly_type      { $$ = $1; $$->name = $2; $$->type = $4; }
    ;

method_definition
    : "=" sequence                              { $$ = MAKE(AstSlot, .value = $2); }
    | defined_function                          { $$ = MAKE(AstSlot, .value = $1); }
    | ":" poly_type "=" sequence                { $$ = MAKE(AstSlot, .type = $2, .value = $4); }
    ;

/* The flags of a virtual member, in either order. */
value_flags
    : "virtual" mutable_flag
        { $$ = MAKE(AstSlot, .is_virtual = true, .is_mutable = $2); }
    | "mutable" "virtual"
        { $$ = MAKE(AstSlot, .is_virtual = true, .is_mutable = true); }
    ;

method_flags
    : "virtual" private_flag
        { $$ = MAKE(AstSlot, .is_virtual = true, .is_private = $2); }
    | "private" "virtual"
        { $$ = MAKE(AstSlot, .is_virtual = true, .is_private = true); }
    ;

/* Class types. */

%nterm <AstClassType *> class_type class_signature;
%nterm <AstType *> self_type;
%nterm <AstSlot *> value_type_flags method_type_flags;

class_type
    : class_signature
    | tuple_type "->" class_type
        { $$ = CLASS_TYPE(@$, ARROW, .arrow = {NO_LABEL, $1, $3}); }
    | type_label tuple_type "->" class_type
        { $$ = CLASS_TYPE(@$, ARROW, .arrow = {$1, $2, $4}); }
    ;

class_signature
    : type_path                                 { $$ = CLASS_TYPE(@$, PATH, .path.path = $1); }
    | "[" comma_types "]" type_path             { $$ = CLASS_TYPE(@$, PATH, .path = {$4, $2}); }
    | "object" attributes self_type member_types "end"
        { $$ = CLASS_TYPE(@$, OBJECT, .attributes = $2, .object = {$3, $4}); }
    | "let" "open" override_flag attributes module_path "in" class_signature
        { $$ = CLASS_TYPE(@$, OPEN, .attributes = $4, .open = {$5, $7}); }
    | class_signature attribute
        { $$ = $1; attach_attribute(@$.span, &$$->attributes, $2); }
    | extension                                 { $$ = CLASS_TYPE(@$, EXTENSION, .extension = $1); }
    ;

self_type
    : %empty                                    { $$ = LEAF(AstType, @$, AST_TYPE_ANY); }
    | "(" type ")"                              { $$ = $2; }
    ;

member_types
    : %empty                                    { CLEAR($$); }
    | member_types member_type                  { APPEND($$, $1, $2); }
    ;

member_type
    : member_type_form item_attributes
        { $$ = $1; $$->span = @$.span; attach_attributes(@$.span, &$$->attributes, $2); }
    | floating_attribute                        { $$ = MEMBER(@$, ATTRIBUTE, .attribute = $1); }
    ;

member_type_form
    : "inherit" attributes class_signature
        { $$ = MEMBER(@$, INHERIT, .attributes = $2, .inherit.parent_type = $3); }
    | "val" attributes value_type_flags lowercase ":" type
        { $3->name = $4; $3->type = $6; $$ = MEMBER(@$, VALUE, .attributes = $2, .slot = *$3); }
    | "method" attributes method_type_flags lowercase ":" poly_type
        { $3->name = $4; $3->type = $6; $$ = MEMBER(@$, METHOD, .attributes = $2, .slot = *$3); }
    | shared_member
    ;

value_type_flags
    : mutable_flag                              { $$ = MAKE(AstSlot, .is_mutable = $1); }
    | value_flags
    ;

method_type_flags
    : private_flag                              { $$ = MAKE(AstSlot, .is_private = $1); }
    | method_flags
    ;

/* Declarations: `class c = ...`, `class c : ...` and `class type c = ...`. */

%nterm <AstItem *> class_item class_description_item class_type_item;
%nterm <AstClassDeclaration *> class_head class_declaration class_description
    class_type_declaration;

class_head
    : virtual_flag lowercase
        { $$ = MAKE(AstClassDeclaration, $2, .is_virtual = $1); }
    | virtual_flag "[" type_parameter_list "]" lowercase
        { $$ = MAKE(AstClassDeclaration, $5, .is_virtual = $1, .parameters = $3); }
    ;

class_declaration
    : class_head class_definition item_attributes
        { $$ = $1; $$->body = $2; attach_attributes(@$.span, &$$->attributes, $3); }
    ;

class_description
    : class_head ":" class_type item_attributes { $$ = $1; $$->type = $3; $$->attributes = $4; }
    ;

class_type_declaration
    : class_head "=" class_signature item_attributes
                                                { $$ = $1; $$->type = $3; $$->attributes = $4; }
    ;

class_item
    : "class" modifiers class_declaration
        { $$ = build_class_item(&@$, AST_ITEM_CLASS, $2, $3); }
    | class_item "and" attributes class_declaration
                                                { $$ = add_class_declaration(@$, $1, @2, $3, $4); }
    ;

class_description_item
    : "class" modifiers class_description
        { $$ = build_class_item(&@$, AST_ITEM_CLASS, $2, $3); }
    | class_description_item "and" attributes class_description
                                                { $$ = add_class_declaration(@$, $1, @2, $3, $4); }
    ;

class_type_item
    : "class" "type" modifiers class_type_declaration
        { $$ = build_class_item(&@$, AST_ITEM_CLASS_TYPE, $3, $4); }
    | class_type_item "and" attributes class_type_declaration
                                                { $$ = add_class_declaration(@$, $1, @2, $3, $4); }
    ;
