/* Expressions. */

%nterm <AstExpr *> sequence expr keyword_expr infix_expr simple_expr delimited_expr packed_module;
%nterm <AstExprList> semicolon_exprs expr_items;
%nterm <ExprComponents> comma_exprs;
%nterm <AstArgument> labelled_expr;
%nterm <bool> direction;

sequence
    : expr %prec BELOW_SEMICOLON
    | expr ";"
    | expr ";" sequence                         { $$ = build_sequence(parser, &@$, @1, $1, $3); }
    | expr ";" "%" dotted_name sequence
        { $$ = modify_expr(build_extension_modifier(@4, $4),
                           build_sequence(parser, &@$, @1, $1, $5)); }
    ;

expr
    : simple_expr
    | simple_expr arguments                     { $$ = EXPR(@$, APPLY, .apply = {$1, $2}); }
    | constructor_path simple_expr
                                                { $$ = EXPR(@$, CONSTRUCT, .construct = {$1, $2}); }
    | tag simple_expr                           { $$ = EXPR(@$, VARIANT, .variant = {$1, $2}); }
    | keyword_expr
    | infix_expr
    | comma_exprs %prec BELOW_COMMA
        { $$ = EXPR(@$, TUPLE, .items = $1.items, .labels = $1.labels); }
    | expr "::" expr                            { $$ = build_cons(&@$, $1, @2, $3); }
    | "-" expr %prec UNARY_SIGN                 { $$ = build_signed(&@$, $1, $2); }
    | "-." expr %prec UNARY_SIGN                { $$ = build_signed(&@$, $1, $2); }
    | "+" expr %prec UNARY_SIGN                 { $$ = build_signed(&@$, $1, $2); }
    | "+." expr %prec UNARY_SIGN                { $$ = build_signed(&@$, $1, $2); }
    | lowercase "<-" expr
        { $$ = EXPR(@$, SET_VARIABLE, .set_variable = {$1, $3}); }
    | simple_expr "." field_path "<-" expr      { $$ = EXPR(@$, SET_FIELD, .field = {$1, $3, $5}); }
    | simple_expr index "<-" expr               { $$ = build_index(&@$, $1, $2, $4); }
    | expr attribute
        { $$ = $1; attach_attribute(@$.span, &$$->attributes, $2); }
    ;

keyword_expr
    : let_bindings "in" sequence                { $$ = build_let(parser, &@$, @1, $1, $3); }
    | "let" "module" modifiers local_module "in" sequence
        { $$ = modify_expr($3, build_block(parser, &@$, @4, STATEMENT(MODULE, .module = $4), $6)); }
    | "let" "exception" modifiers constructor_declaration "in" sequence
        { AstStatement *first = STATEMENT(EXCEPTION, .exception = $4);
          $$ = modify_expr($3, build_block(parser, &@$, @4, first, $6)); }
    | "let" "open" override_flag modifiers module_expr "in" sequence
        { AstStatement *first = STATEMENT(OPEN, .open = {$5, $3});
          $$ = modify_expr($4, build_block(parser, &@$, @5, first, $7)); }
    | operator_bindings "in" sequence
        { $$ = EXPR(@$, LET_OPERATOR, .let_operator = {$1, $3}); }
    | "fun" modifiers fun_parameters
        { $$ = modify_expr($2, widen_function(@$, $3)); }
    | "function" modifiers cases
        { $$ = modify_expr($2, EXPR(@$, FUNCTION, .cases = $3)); }
    | "match" modifiers sequence "with" cases
        { $$ = modify_expr($2, EXPR(@$, MATCH, .match = {$3, $5})); }
    | "try" modifiers sequence "with" cases
        { $$ = modify_expr($2, EXPR(@$, TRY, .match = {$3, $5})); }
    | "if" modifiers sequence "then" expr
        { $$ = modify_expr($2, EXPR(@$, IF, .branch = {$3, $5, NULL})); }
    | "if" modifiers sequence "then" expr "else" expr
        { $$ = modify_expr($2, EXPR(@$, IF, .branch = {$3, $5, $7})); }
    | "while" modifiers sequence "do" sequence "done"
        { $$ = modify_expr($2, EXPR(@$, WHILE, .while_loop = {$3, $5})); }
    | "for" modifiers pattern "=" sequence direction sequence "do" sequence "done"
        { $$ = modify_expr($2, EXPR(@$, FOR, .for_loop = {$3, $5, $7, $9, $6})); }
    | "assert" modifiers simple_expr
        { $$ = modify_expr($2, EXPR(@$, ASSERT, .inner = $3)); }
    | "lazy" modifiers simple_expr
        { $$ = modify_expr($2, EXPR(@$, LAZY, .inner = $3)); }
    ;

direction
    : "to"                                      { $$ = false; }
    | "downto"                                  { $$ = true; }
    ;

/* One rule for each operator, because a rule takes its precedence from its token. */
infix_expr
    : expr ":=" expr                            { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "or" expr                            { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "||" expr                            { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "&" expr                             { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "&&" expr                            { $$ = build_infix(&@$, $1, $2, $3); }
    | expr COMPARISON_OPERATOR expr             { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "=" expr                             { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "<" expr                             { $$ = build_infix(&@$, $1, $2, $3); }
    | expr ">" expr                             { $$ = build_infix(&@$, $1, $2, $3); }
    | expr CONCATENATION_OPERATOR expr          { $$ = build_infix(&@$, $1, $2, $3); }
    | expr SUM_OPERATOR expr                    { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "+" expr                             { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "+." expr                            { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "+=" expr                            { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "-" expr                             { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "-." expr                            { $$ = build_infix(&@$, $1, $2, $3); }
    | expr PRODUCT_OPERATOR expr                { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "*" expr                             { $$ = build_infix(&@$, $1, $2, $3); }
    | expr "%" expr                             { $$ = build_infix(&@$, $1, $2, $3); }
    | expr POWER_OPERATOR expr                  { $$ = build_infix(&@$, $1, $2, $3); }
    ;

simple_expr
    : value_path                                { $$ = EXPR(@$, VARIABLE, .path = $1); }
    | constant                                  { $$ = EXPR(@$, CONSTANT, .constant = $1); }
    | constructor_path %prec CONSTANT_CONSTRUCTOR
        { $$ = EXPR(@$, CONSTRUCT, .construct = {$1, NULL}); }
    | tag %prec CONSTANT_CONSTRUCTOR            { $$ = EXPR(@$, VARIANT, .variant = {$1, NULL}); }
    | delimited_expr
    | "(" sequence ")"                          { $$ = $2; WIDEN($$, @$); }
    | "(" sequence coercion ")"                 { $$ = coerce_expr(&@$, $2, $3); WIDEN($$, @$); }
    | "(" "module" modifiers module_expr ")"
        { $$ = modify_expr($3, EXPR(@$, PACK, .pack = $4)); }
    | "begin" modifiers sequence "end"
        { $$ = $3; WIDEN($$, @$); $$ = modify_expr($2, $$); }
    | "begin" modifiers "end"                   { $$ = modify_expr($2, build_unit(@$)); }
    | module_path "." delimited_expr            { $$ = build_local_open(parser, &@$, $1, $3); }
    | module_path "." "(" sequence ")"          { $$ = build_local_open(parser, &@$, $1, $4); }
    | module_path "." empty_brackets
        { $$ = build_local_open(parser, &@$, $1, EXPR(@3, CONSTRUCT, .construct = {$3, NULL})); }
    | simple_expr "." field_path                { $$ = EXPR(@$, FIELD, .field = {$1, $3, NULL}); }
    | simple_expr index                         { $$ = build_index(&@$, $1, $2, NULL); }
    | simple_expr "#" lowercase
        { syntax_warn_of_directive(@2.span, $3); $$ = EXPR(@$, SEND, .send = {$1, $3}); }
    | simple_expr HASH_OPERATOR simple_expr     { $$ = build_infix(&@$, $1, $2, $3); }
    | PREFIX_OPERATOR simple_expr               { $$ = build_prefix(&@$, $1, $2); }
    | "!" simple_expr                           { $$ = build_prefix(&@$, $1, $2); }
    | "object" modifiers class_body "end"
        { $$ = modify_expr($2, EXPR(@$, OBJECT, .object = $3)); }
    | "new" modifiers field_path                { $$ = modify_expr($2, EXPR(@$, NEW, .path = $3)); }
    | extension                                 { $$ = EXPR(@$, EXTENSION, .extension = $1); }
    ;

/* What may follow `M.` to open M, besides parentheses, which then widen no span. */
delimited_expr
    : "[" expr_items "]"                        { $$ = EXPR(@$, LIST, .items = $2); }
    | "[|" expr_items "|]"                      { $$ = EXPR(@$, ARRAY, .items = $2); }
    | "[|" "|]"                                 { $$ = LEAF(AstExpr, @$, AST_EXPR_ARRAY); }
    | "{" field_values optional_semicolon "}"   { $$ = EXPR(@$, RECORD, .record = {NULL, $2}); }
    | "{" simple_expr "with" field_values optional_semicolon "}"
                                                { $$ = EXPR(@$, RECORD, .record = {$2, $4}); }
    | "{<" overrides optional_semicolon ">}"    { $$ = EXPR(@$, OVERRIDE, .override = $2); }
    | "{<" ">}"                                 { $$ = LEAF(AstExpr, @$, AST_EXPR_OVERRIDE); }
    | packed_module
    ;

packed_module
    : "(" "module" modifiers module_expr ":" package_type ")"
        { AstExpr *pack = EXPR(@$, PACK, .pack = $4);
          $$ = modify_expr($3, EXPR(@$, CONSTRAINT, .constraint = {pack, $6})); }
    ;

comma_exprs
    : expr "," expr                             { FIRST($$, NULL, $1); NEXT($$, NULL, $3); }
    | expr "," labelled_expr
        { FIRST($$, NULL, $1); NEXT($$, $3.label.name, $3.value); }
    | labelled_expr "," expr
        { FIRST($$, $1.label.name, $1.value); NEXT($$, NULL, $3); }
    | labelled_expr "," labelled_expr
        { FIRST($$, $1.label.name, $1.value); NEXT($$, $3.label.name, $3.value); }
    | comma_exprs "," expr                      { $$ = $1; NEXT($$, NULL, $3); }
    | comma_exprs "," labelled_expr
        { $$ = $1; NEXT($$, $3.label.name, $3.value); }
    ;

labelled_expr
    : LABEL simple_expr                         { $$ = (AstArgument){NAMED($1), $2}; }
    | "~" lowercase
        { $$ = (AstArgument){NAMED($2), build_variable($2)}; }
    | "~" "(" lowercase coercion ")"
        { $$ = (AstArgument){NAMED($3), coerce_expr(&@$, build_variable($3), $4)}; }
    ;

expr_items: semicolon_exprs optional_semicolon;

semicolon_exprs
    : expr                                      { START($$, $1); }
    | semicolon_exprs ";" expr                  { APPEND($$, $1, $3); }
    ;

/* Indexing, with the built-in brackets or with an operator. */

%nterm <Index *> index bracketed_indices;

index
    : "." "(" sequence ")"                      { $$ = builtin_index(@$, "()", $3); }
    | "." "[" sequence "]"                      { $$ = builtin_index(@$, "[]", $3); }
    | "." "{" sequence "}"                      { $$ = builtin_index(@$, "{}", $3); }
    | DOT_OPERATOR bracketed_indices            { $$ = $2; $$->symbol = $1; }
    | "." module_path DOT_OPERATOR bracketed_indices
                                                { $$ = $4; $$->module = $2; $$->symbol = $3; }
    ;

bracketed_indices
    : "(" expr_items ")"                        { $$ = MAKE(Index, @$.span, "()", .indices = $2); }
    | "[" expr_items "]"                        { $$ = MAKE(Index, @$.span, "[]", .indices = $2); }
    | "{" expr_items "}"                        { $$ = MAKE(Index, @$.span, "{}", .indices = $2); }
    ;

/* Arguments. */

%nterm <AstArgumentList> arguments;
%nterm <AstArgument> argument;

arguments
    : argument                                  { START($$, $1); }
    | arguments argument                        { APPEND($$, $1, $2); }
    ;

argument
    : simple_expr                               { $$ = (AstArgument){.value = $1}; }
    | labelled_expr
    | OPTIONAL_LABEL simple_expr
                                                { $$ = (AstArgument){OPTIONAL($1), $2}; }
    | "?" lowercase
        { $$ = (AstArgument){OPTIONAL($2), build_variable($2)}; }
    ;

/* Fields. */

%nterm <AstFieldValueList> field_values overrides;
%nterm <AstFieldValue> field_value override;
%nterm <Coercion> coercion optional_coercion;

field_values
    : field_value                               { START($$, $1); }
    | field_values ";" field_value              { APPEND($$, $1, $3); }
    ;

field_value
    : field_path optional_coercion              { $$ = build_field_value(&@$, $1, $2, NULL); }
    | field_path optional_coercion "=" expr     { $$ = build_field_value(&@$, $1, $2, $4); }
    ;

overrides
    : override                                  { START($$, $1); }
    | overrides ";" override                    { APPEND($$, $1, $3); }
    ;

override
    : lowercase
        { $$ = (AstFieldValue){build_path($1), build_variable($1)}; }
    | lowercase "=" expr                        { $$ = (AstFieldValue){build_path($1), $3}; }
    ;

coercion
    : ":" type                                  { $$ = (Coercion){$2, NULL}; }
    | ":" type ":>" type                        { $$ = (Coercion){$2, $4}; }
    | ":>" type                                 { $$ = (Coercion){NULL, $2}; }
    ;

optional_coercion
    : %empty                                    { CLEAR($$); }
    | coercion
    ;
