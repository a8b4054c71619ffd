/* Patterns, and the parameters of functions. */

%nterm <AstPattern *> pattern applied_pattern simple_pattern closed_pattern delimited_pattern;
%nterm <AstPatternList> semicolon_patterns;
%nterm <PatternComponents> comma_patterns partial_patterns;
%nterm <AstParameter> labelled_pattern;
%nterm <AstConstant> constant signed_constant;

pattern
    : applied_pattern
    | pattern "as" value_name                   { $$ = PATTERN(@$, ALIAS, .alias = {$1, $3}); }
    | pattern "|" pattern                       { $$ = build_or_pattern(&@$, $1, @3, $3); }
    | comma_patterns %prec BELOW_COMMA
        { $$ = PATTERN(@$, TUPLE, .items = $1.items, .labels = $1.labels); }
    | partial_patterns
        { $$ = PATTERN(@$, TUPLE, .items = $1.items, .labels = $1.labels, .is_partial = true); }
    | pattern "::" pattern                      { $$ = build_cons_pattern(&@$, $1, @2, $3); }
    | pattern attribute
        { $$ = $1; attach_attribute(@$.span, &$$->attributes, $2); }
    | "exception" modifiers pattern %prec APPLIED_CONSTRUCTOR
        { $$ = modify_pattern($2, PATTERN(@$, EXCEPTION, .inner = $3)); }
    ;

applied_pattern
    : simple_pattern
    | constructor_path pattern %prec APPLIED_CONSTRUCTOR
        { $$ = PATTERN(@$, CONSTRUCT, .construct = {$1, $2, {0}}); }
    | constructor_path "(" "type" lowercases ")" simple_pattern
        { $$ = PATTERN(@$, CONSTRUCT, .construct = {$1, $6, $4}); }
    | tag pattern %prec APPLIED_CONSTRUCTOR     { $$ = PATTERN(@$, VARIANT, .variant = {$1, $2}); }
    | "lazy" modifiers simple_pattern
        { $$ = modify_pattern($2, PATTERN(@$, LAZY, .inner = $3)); }
    ;

simple_pattern
    : value_name                                { $$ = build_variable_pattern($1); }
    | closed_pattern
    ;

/* A simple pattern that is not a variable. */
closed_pattern
    : "_"                                       { $$ = LEAF(AstPattern, @$, AST_PATTERN_ANY); }
    | signed_constant                           { $$ = PATTERN(@$, CONSTANT, .constant = $1); }
    | signed_constant ".." signed_constant      { $$ = PATTERN(@$, RANGE, .range = {$1, $3}); }
    | constructor_path
        { $$ = PATTERN(@$, CONSTRUCT, .construct.path = $1); }
    | tag                                       { $$ = PATTERN(@$, VARIANT, .variant.tag = $1); }
    | "#" type_path                             { $$ = PATTERN(@$, TYPE, .type = $2); }
    | delimited_pattern
    | "(" pattern ")"                           { $$ = $2; WIDEN($$, @$); }
    | "(" pattern ":" type ")"
        { $$ = PATTERN(@$, CONSTRAINT, .constraint = {$2, $4}); }
    | "(" "module" modifiers module_name ")"
        { $$ = modify_pattern($3, PATTERN(@$, UNPACK, .unpack = $4)); }
    | "(" "module" modifiers module_name ":" package_type ")"
        { AstPattern *unpack = PATTERN(@$, UNPACK, .unpack = $4);
          $$ = modify_pattern($3, PATTERN(@$, CONSTRAINT, .constraint = {unpack, $6})); }
    | module_path "." delimited_pattern         { $$ = PATTERN(@$, OPEN, .open = {$1, $3}); }
    | module_path "." "(" pattern ")"           { $$ = PATTERN(@$, OPEN, .open = {$1, $4}); }
    | module_path "." empty_brackets
        { $$ = PATTERN(@$, OPEN, .open = {$1, PATTERN(@$, CONSTRUCT, .construct.path = $3)}); }
    | extension                                 { $$ = PATTERN(@$, EXTENSION, .extension = $1); }
    ;

delimited_pattern
    : "[" semicolon_patterns optional_semicolon "]"
                                                { $$ = PATTERN(@$, LIST, .items = $2); }
    | "[|" semicolon_patterns optional_semicolon "|]"
                                                { $$ = PATTERN(@$, ARRAY, .items = $2); }
    | "[|" "|]"                                 { $$ = LEAF(AstPattern, @$, AST_PATTERN_ARRAY); }
    | "{" field_patterns optional_semicolon "}" { $$ = PATTERN(@$, RECORD, .record = {$2, false}); }
    | "{" field_patterns ";" "_" optional_semicolon "}"
                                                { $$ = PATTERN(@$, RECORD, .record = {$2, true}); }
    ;

%nterm <AstPath *> empty_brackets;

empty_brackets
    : "(" ")"                                   { $$ = build_path(build_name(@$, "()")); }
    | "[" "]"                                   { $$ = build_path(build_name(@$, "[]")); }
    ;

comma_patterns
    : pattern "," pattern                       { FIRST($$, NULL, $1); NEXT($$, NULL, $3); }
    | pattern "," labelled_pattern
        { FIRST($$, NULL, $1); NEXT($$, $3.label.name, $3.pattern); }
    | labelled_pattern "," pattern
        { FIRST($$, $1.label.name, $1.pattern); NEXT($$, NULL, $3); }
    | labelled_pattern "," labelled_pattern
        { FIRST($$, $1.label.name, $1.pattern); NEXT($$, $3.label.name, $3.pattern); }
    | comma_patterns "," pattern                { $$ = $1; NEXT($$, NULL, $3); }
    | comma_patterns "," labelled_pattern
        { $$ = $1; NEXT($$, $3.label.name, $3.pattern); }
    ;

partial_patterns
    : pattern "," ".."                          { FIRST($$, NULL, $1); }
    | labelled_pattern "," ".."                 { FIRST($$, $1.label.name, $1.pattern); }
    | comma_patterns "," ".."
    ;

labelled_pattern
    : LABEL simple_pattern                      { $$ = (AstParameter){NAMED($1), $2, NULL}; }
    | "~" lowercase
        { $$ = build_punned_parameter(&@$, NAMED($2), $2, NULL); }
    | "~" "(" lowercase annotation ")"
        { $$ = build_punned_parameter(&@$, NAMED($3), $3, $4); }
    ;

semicolon_patterns
    : pattern                                   { START($$, $1); }
    | semicolon_patterns ";" pattern            { APPEND($$, $1, $3); }
    ;

%nterm <AstFieldPatternList> field_patterns;
%nterm <AstFieldPattern> field_pattern;
%nterm <AstType *> annotation;

field_patterns
    : field_pattern                             { START($$, $1); }
    | field_patterns ";" field_pattern          { APPEND($$, $1, $3); }
    ;

field_pattern
    : field_path annotation                     { $$ = build_field_pattern(&@$, $1, $2, NULL); }
    | field_path annotation "=" pattern         { $$ = build_field_pattern(&@$, $1, $2, $4); }
    ;

annotation
    : %empty                                    { $$ = NULL; }
    | ":" type                                  { $$ = $2; }
    ;

constant: NUMBER | CHARACTER | STRING;

signed_constant
    : constant
    | "-" NUMBER                                { $$ = literal_negate($2); }
    | "+" NUMBER                                { $$ = $2; }
    ;

/* Parameters. */

%nterm <AstParameter> parameter;
%nterm <AstExpr *> default_value;

parameter
    : simple_pattern                            { $$ = (AstParameter){.pattern = $1}; }
    | labelled_pattern
    | "?" lowercase
        { $$ = build_punned_parameter(&@$, OPTIONAL($2), $2, NULL); }
    | "?" "(" lowercase annotation default_value ")"
        { $$ = build_punned_parameter(&@$, OPTIONAL($3), $3, $4); $$.default_value = $5; }
    | OPTIONAL_LABEL lowercase
        { $$ = (AstParameter){OPTIONAL($1), build_variable_pattern($2), NULL}; }
    | OPTIONAL_LABEL "_"
        { $$ = (AstParameter){OPTIONAL($1), LEAF(AstPattern, @2, AST_PATTERN_ANY), NULL}; }
    | OPTIONAL_LABEL "(" pattern annotation default_value ")"
        { $$ = build_parameter(&@$, OPTIONAL($1), $3, $4); $$.default_value = $5; }
    ;

default_value
    : %empty                                    { $$ = NULL; }
    | "=" sequence                              { $$ = $2; }
    ;
