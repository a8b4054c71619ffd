/* Structures and signatures. */

%nterm <AstItemList> structure after_separator after_item signature;
%nterm <AstItem *> structure_item signature_item shared_item recursive_modules
    recursive_module_declarations;
%nterm <AstModuleBinding *> module_binding recursive_module_declaration;
%nterm <AstModuleType *> optional_module_type;
%nterm <NameList> primitive_names;

structure: after_separator | after_item;

/* An expression may stand as an item only first, or after `;;`. */
after_separator
    : %empty                                    { CLEAR($$); }
    | structure ";;"
    ;

after_item
    : after_separator sequence item_attributes
        { APPEND($$, $1, build_evaluation(&@$, @2, $2, $3)); }
    | after_separator structure_item            { APPEND($$, $1, $2); }
    | after_item structure_item                 { APPEND($$, $1, $2); }
    ;

structure_item
    : let_bindings                              { $$ = build_let_item(&@$, $1); }
    | "module" modifiers module_binding
        { $$ = build_module_item(&@$, AST_ITEM_MODULE, $2, $3); }
    | recursive_modules
    | "open" override_flag modifiers module_expr item_attributes
        { $$ = modify_item($3, ITEM(@$, OPEN, .open = {$4, $2}), $5); }
    | "include" modifiers module_expr item_attributes
        { $$ = modify_item($2, ITEM(@$, INCLUDE, .include = $3), $4); }
    | class_item
    | type_extension_item
    | exception_item
    | shared_item
    ;

module_binding: local_module item_attributes
        { $$ = $1; attach_attributes(@$.span, &$$->attributes, $2); };

recursive_modules
    : "module" modifiers "rec" module_binding   { $$ = build_recursive_modules(&@$, $2, $4); }
    | recursive_modules "and" attributes module_binding
                                                { $$ = add_recursive_module(@$, $1, @2, $3, $4); }
    ;

signature
    : %empty                                    { CLEAR($$); }
    | signature ";;"
    | signature signature_item                  { APPEND($$, $1, $2); }
    ;

signature_item
    : type_substitution_item
    | "module" modifiers module_name module_declaration item_attributes
        { $$ = build_module_item(&@$, AST_ITEM_MODULE, $2, declare_module(@$, $3, $4, $5)); }
    | "module" modifiers module_name "=" module_path item_attributes
        { AstModuleType *alias = MODULE_TYPE(@5, ALIAS, .path = $5);
          $$ = build_module_item(&@$, AST_ITEM_MODULE, $2, declare_module(@$, $3, alias, $6)); }
    | "module" modifiers UPPERCASE ":=" extended_module_path item_attributes
        { AstModuleType *alias = MODULE_TYPE(@5, ALIAS, .path = $5);
          $$ = build_module_item(&@$, AST_ITEM_MODULE_SUBSTITUTION, $2,
                                 declare_module(@$, $3, alias, $6)); }
    | recursive_module_declarations
    | "module" "type" modifiers identifier ":=" module_type item_attributes
        { $$ = modify_item($3, ITEM(@$, MODULE_TYPE_SUBSTITUTION, .module_type = {$4, $6}), $7); }
    | "open" override_flag modifiers extended_module_path item_attributes
        { $$ = modify_item($3, ITEM(@$, OPEN, .open = {build_module_of_path($4), $2}), $5); }
    | "include" modifiers module_type item_attributes
        { $$ = modify_item($2, ITEM(@$, INCLUDE_TYPE, .include_type = $3), $4); }
    | class_description_item
    | type_extension_item                       { $$ = forbid_rebinding($1); }
    | exception_item                            { $$ = forbid_rebinding($1); }
    | shared_item
    ;

recursive_module_declarations
    : "module" modifiers "rec" recursive_module_declaration
                                                { $$ = build_recursive_modules(&@$, $2, $4); }
    | recursive_module_declarations "and" attributes recursive_module_declaration
                                                { $$ = add_recursive_module(@$, $1, @2, $3, $4); }
    ;

recursive_module_declaration
    : module_name ":" module_type item_attributes
                                                { $$ = declare_module(@$, $1, $3, $4); }
    ;

/* The items that structures and signatures have in common. A `val` in a structure is refused when
 * it is typed, since the payload of an attribute may hold one. */
shared_item
    : "val" modifiers value_name ":" poly_type item_attributes
        { $$ = modify_item($2, ITEM(@$, VALUE, .value = {$3, without_quantifier($5), {0}}), $6); }
    | "external" modifiers value_name ":" poly_type "=" primitive_names item_attributes
        { $$ = modify_item($2, ITEM(@$, EXTERNAL, .value = {$3, without_quantifier($5), $7}), $8); }
    | type_item
    | "module" "type" modifiers identifier optional_module_type item_attributes
        { $$ = modify_item($3, ITEM(@$, MODULE_TYPE, .module_type = {$4, $5}), $6); }
    | class_type_item
    | floating_attribute                        { $$ = ITEM(@$, ATTRIBUTE, .attribute = $1); }
    | item_extension item_attributes
        { $$ = ITEM(@$, EXTENSION, .attributes = $2, .attribute = $1); }
    ;

optional_module_type
    : %empty                                    { $$ = NULL; }
    | "=" module_type                           { $$ = $2; }
    ;

primitive_names
    : STRING                                    { START($$, $1.string); }
    | primitive_names STRING                    { APPEND($$, $1, $2.string); }
    ;
