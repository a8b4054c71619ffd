/* Module expressions and module types. */

%nterm <AstModule *> module_expr parenthesised_module functor_rest module_definition;
%nterm <AstModuleType *> module_type functor_type_rest module_declaration;
%nterm <AstFunctorParameter> functor_parameter;
%nterm <AstModuleBinding *> local_module;
%nterm <Coercion> package_coercion;

module_expr
    : module_path                               { $$ = MODULE(@$, PATH, .path = $1); }
    | "struct" attributes structure "end"
        { $$ = MODULE(@$, STRUCTURE, .attributes = $2, .structure = close_items(@$, $3)); }
    | "functor" attributes functor_parameter functor_rest
        { $$ = MODULE(@$, FUNCTOR, .attributes = $2, .functor = {$3, $4});
          $$->span = span_join(@3.span, @$.span); /* as in OCaml, which blames the parameter */ }
    | parenthesised_module
    | module_expr parenthesised_module          { $$ = MODULE(@$, APPLY, .apply = {$1, $2}); }
    | module_expr "(" ")"
        { $$ = MODULE(@$, APPLY, .apply = {$1, LEAF(AstModule, @$, AST_MODULE_STRUCTURE)}); }
    | module_expr attribute
        { $$ = $1; attach_attribute(@$.span, &$$->attributes, $2); }
    | extension                                 { $$ = MODULE(@$, EXTENSION, .extension = $1); }
    ;

parenthesised_module
    : "(" module_expr ")"                       { $$ = $2; }
    | "(" module_expr ":" module_type ")"
        { $$ = MODULE(@$, CONSTRAINT, .constraint = {$2, $4}); }
    | "(" "val" attributes expr package_coercion ")"
        { AstExpr *package = coerce_expr(&@$, $4, $5);
          if (package != $4)
              package->span = span_join(@4.span, @5.span);
          $$ = MODULE(@$, UNPACK, .attributes = $3, .unpack = package); }
    ;

package_coercion
    : %empty                                    { CLEAR($$); }
    | ":" package_type                          { $$ = (Coercion){$2, NULL}; }
    | ":" package_type ":>" package_type        { $$ = (Coercion){$2, $4}; }
    | ":>" package_type                         { $$ = (Coercion){NULL, $2}; }
    ;

functor_parameter
    : "(" ")"
        { $$ = (AstFunctorParameter){.name.span = @$.span}; }
    | "(" module_name ":" module_type ")"       { $$ = (AstFunctorParameter){$2, $4}; }
    ;

functor_rest
    : "->" module_expr                          { $$ = $2; }
    | functor_parameter functor_rest            { $$ = MODULE(@$, FUNCTOR, .functor = {$1, $2}); }
    ;

/* What follows the name in `module M (X : S) : T = E`. */
module_definition
    : "=" module_expr                           { $$ = $2; }
    | ":" module_type "=" module_expr
        { $$ = MODULE(@$, CONSTRAINT, .constraint = {$4, $2}); }
    | functor_parameter module_definition       { $$ = MODULE(@$, FUNCTOR, .functor = {$1, $2}); }
    ;

local_module: module_name module_definition
        { $$ = MAKE(AstModuleBinding, $1, @$.span, .module = $2); };

module_type
    : module_type_path                          { $$ = MODULE_TYPE(@$, PATH, .path = $1); }
    | "sig" attributes signature "end"
        { $$ = MODULE_TYPE(@$, SIGNATURE, .attributes = $2, .signature = $3); }
    | "functor" attributes functor_parameter functor_type_rest
        { $$ = MODULE_TYPE(@$, FUNCTOR, .attributes = $2, .functor = {$3, $4});
          $$->span = span_join(@3.span, @$.span); }
    | functor_parameter functor_type_rest
        { $$ = MODULE_TYPE(@$, FUNCTOR, .functor = {$1, $2}); }
    | module_type "->" module_type %prec BELOW_WITH
        { $$ = MODULE_TYPE(@$, FUNCTOR, .functor = {{{NULL, @1.span}, $1}, $3}); }
    | module_type "with" with_constraints       { $$ = MODULE_TYPE(@$, WITH, .with = {$1, $3}); }
    | "module" "type" "of" attributes module_expr %prec BELOW_ATTRIBUTE
        { $$ = MODULE_TYPE(@$, OF, .attributes = $4, .of = $5); }
    | "(" module_type ")"                       { $$ = $2; }
    | module_type attribute
        { $$ = $1; attach_attribute(@$.span, &$$->attributes, $2); }
    | extension
        { $$ = MODULE_TYPE(@$, EXTENSION, .extension = $1); }
    ;

functor_type_rest
    : "->" module_type %prec BELOW_WITH         { $$ = $2; }
    | functor_parameter functor_type_rest
        { $$ = MODULE_TYPE(@$, FUNCTOR, .functor = {$1, $2}); }
    ;

/* What follows the name in a signature's `module M (X : S) : T`. */
module_declaration
    : ":" module_type                           { $$ = $2; }
    | functor_parameter module_declaration
        { $$ = MODULE_TYPE(@$, FUNCTOR, .functor = {$1, $2}); }
    ;

%nterm <AstWithList> with_constraints;
%nterm <AstWith *> with_constraint;

with_constraints
    : with_constraint                           { START($$, $1); }
    | with_constraints "and" with_constraint    { APPEND($$, $1, $3); }
    ;

with_constraint
    : "type" type_parameters field_path "=" private_flag bare_type type_constraints
        { $$ = build_with_type(@$, $2, $3, $6); $$->type->is_private = $5;
          $$->type->constraints = $7; }
    | "type" type_parameters field_path ":=" bare_type
        { $$ = build_with_type(@$, $2, $3, $5); $$->is_substitution = true; }
    | "module" module_path "=" extended_module_path
        { $$ = MAKE(AstWith, AST_WITH_MODULE, @$.span, $2, false, .module = $4); }
    | "module" module_path ":=" extended_module_path
        { $$ = MAKE(AstWith, AST_WITH_MODULE, @$.span, $2, true, .module = $4); }
    | "module" "type" module_type_path "=" module_type
        { $$ = MAKE(AstWith, AST_WITH_MODULE_TYPE, @$.span, $3, false, .module_type = $5); }
    | "module" "type" module_type_path ":=" module_type
        { $$ = MAKE(AstWith, AST_WITH_MODULE_TYPE, @$.span, $3, true, .module_type = $5); }
    ;
