/* What binds variables in an expression: `let`, functions and cases. */

%nterm <LetBindings> let_bindings plain_bindings extended_bindings;
%nterm <AstBindingList> operator_bindings;
%nterm <AstBinding *> binding extended_binding operator_binding;

let_bindings: plain_bindings | extended_bindings;

plain_bindings
    : "let" attributes rec_flag binding item_attributes
        { $$ = start_let((Modifiers){NULL, $2}, $3, place_binding(@$, $4, $5)); }
    | plain_bindings "and" attributes binding item_attributes
        { $$ = add_binding($1, @2, $3, place_binding(@$, $4, $5)); }
    ;

extended_bindings
    : "let" "%" dotted_name attributes rec_flag extended_binding item_attributes
        { @2.span.end = @3.span.end;
          Modifiers modifiers = {build_extension_modifier(@2, $3).extension, $4};
          $$ = start_let(modifiers, $5, place_binding(@$, $6, $7)); }
    | extended_bindings "and" attributes extended_binding item_attributes
        { $$ = add_binding($1, @2, $3, place_binding(@$, $4, $5)); }
    ;

/* `let%name x in` stands for `let%name x = x in`. */
extended_binding
    : binding
    | value_name
        { $$ = build_binding(&@$, build_variable_pattern($1), build_variable($1)); }
    ;

binding
    : pattern "=" sequence                      { $$ = build_binding(&@$, $1, $3); }
    | value_name defined_function
        { $$ = build_binding(&@$, build_variable_pattern($1), $2); }
    | value_name coercion "=" sequence          { $$ = build_coerced_binding(&@$, $1, $2, $4); }
    | value_name ":" type_variables "." type "=" sequence
        { $$ = build_annotated_binding(&@$, build_variable_pattern($1),
                                       build_poly_type($3, $5), $7); }
    | value_name ":" "type" lowercases "." type "=" sequence
        { $$ = build_annotated_binding(&@$, build_variable_pattern($1), generalize_type($4, $6),
                                       abstract_types(&@$, $4, $6, $8)); }
    | closed_pattern ":" type "=" sequence      { $$ = build_annotated_binding(&@$, $1, $3, $5); }
    ;

operator_bindings
    : LET_OPERATOR operator_binding             { $2->binder = $1; START($$, $2); }
    | operator_bindings AND_OPERATOR operator_binding
                                                { $3->binder = $2; APPEND($$, $1, $3); nest(&@$); }
    ;

operator_binding
    : pattern "=" sequence                      { $$ = build_binding(&@$, $1, $3); }
    | value_name
        { $$ = build_binding(&@$, build_variable_pattern($1), build_variable($1)); }
    | value_name defined_function
        { $$ = build_binding(&@$, build_variable_pattern($1), $2); }
    | simple_pattern ":" type "=" sequence      { $$ = build_annotated_binding(&@$, $1, $3, $5); }
    ;

/* Functions: `p q : t = e` after a name, and `p q : t -> e` after `fun`. */

%nterm <AstExpr *> defined_function definition_rest fun_parameters fun_rest;

defined_function
    : parameter definition_rest                 { $$ = EXPR(@$, FUN, .fun = {$1, $2, @1.span}); }
    | "(" "type" lowercases ")" definition_rest { $$ = build_new_types(&@$, $3, $5); }
    ;

definition_rest
    : defined_function
    | optional_coercion "=" sequence            { $$ = build_body(&@$, $3, $1); }
    ;

fun_parameters
    : parameter fun_rest                        { $$ = EXPR(@$, FUN, .fun = {$1, $2, @1.span}); }
    | "(" "type" lowercases ")" fun_rest        { $$ = build_new_types(&@$, $3, $5); }
    ;

fun_rest
    : fun_parameters
    | "->" sequence                             { $$ = build_body(&@$, $2, (Coercion){0}); }
    | ":" atomic_type "->" sequence             { $$ = build_body(&@$, $4, (Coercion){$2, NULL}); }
    ;

/* Cases. */

%nterm <AstCaseList> cases;
%nterm <AstCase> case;
%nterm <AstPattern *> case_pattern;

cases
    : case                                      { START($$, $1); }
    | "|" case                                  { START($$, $2); }
    | cases "|" case                            { APPEND($$, $1, $3); }
    ;

case
    : case_pattern "->" sequence                { $$ = (AstCase){$1, NULL, $3}; }
    | case_pattern "when" sequence "->" sequence
                                                { $$ = (AstCase){$1, $3, $5}; }
    | case_pattern "->" "."
        { $$ = (AstCase){$1, NULL, LEAF(AstExpr, @3, AST_EXPR_UNREACHABLE)}; }
    ;

case_pattern
    : pattern
    | "effect" applied_pattern "," simple_pattern
                                                { $$ = PATTERN(@$, EFFECT, .effect = {$2, $4}); }
    ;
