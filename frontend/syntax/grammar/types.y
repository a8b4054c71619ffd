/* Type expressions. */

%nterm <AstType *> type bare_type function_type tuple_type atomic_type poly_type bare_poly_type
    delimited_type object_type variant_type package_type;
%nterm <AstTypeList> star_types comma_types type_arguments ampersand_types;
%nterm <TypeComponents> type_components;
%nterm <ArgumentLabel> type_label;

type
    : bare_type
    | type attribute
        { $$ = $1; attach_attribute(@$.span, &$$->attributes, $2); }
    ;

/* A type that leaves the attributes after it to its declaration. */
bare_type
    : function_type
    | bare_type "as" type_variable              { $$ = TYPE(@$, ALIAS, .alias = {$1, $3}); }
    ;

function_type
    : tuple_type %prec "->"
    | tuple_type "->" function_type
        { $$ = TYPE(@$, ARROW, .arrow = {NO_LABEL, $1, $3}); }
    | type_label atomic_type "->" function_type { $$ = TYPE(@$, ARROW, .arrow = {$1, $2, $4}); }
    /* The first label is a parameter's if an arrow follows, and else the first component's. */
    | type_label type_components "->" function_type
        { AstType *tuple = TYPE(@2, TUPLE, .tuple = $2.items, .labels = $2.labels);
          $$ = TYPE(@$, ARROW, .arrow = {$1, tuple, $4}); }
    | type_label type_components %prec "->"     { $$ = build_labelled_tuple_type(&@$, $1, $2); }
    ;

type_label
    : lowercase ":"                             { $$ = NAMED($1); }
    | OPTIONAL_LABEL                            { $$ = OPTIONAL($1); }
    | "?" lowercase ":"                         { $$ = OPTIONAL($2); }
    ;

tuple_type
    : atomic_type
    | type_components
        { $$ = TYPE(@$, TUPLE, .tuple = $1.items, .labels = $1.labels); }
    ;

type_components
    : atomic_type "*" atomic_type               { FIRST($$, NULL, $1); NEXT($$, NULL, $3); }
    | atomic_type "*" lowercase ":" atomic_type { FIRST($$, NULL, $1); NEXT($$, $3.name, $5); }
    | type_components "*" atomic_type           { $$ = $1; NEXT($$, NULL, $3); }
    | type_components "*" lowercase ":" atomic_type
                                                { $$ = $1; NEXT($$, $3.name, $5); }
    ;

star_types
    : atomic_type                               { START($$, $1); }
    | star_types "*" atomic_type                { APPEND($$, $1, $3); }
    ;

comma_types
    : type                                      { START($$, $1); }
    | comma_types "," type                      { APPEND($$, $1, $3); }
    ;

atomic_type
    : delimited_type
    | extended_module_path "." delimited_type   { $$ = TYPE(@$, OPEN, .open = {$1, $3}); }
    | type_variable                             { $$ = TYPE(@$, VARIABLE, .variable = $1.name); }
    | "_"                                       { $$ = LEAF(AstType, @$, AST_TYPE_ANY); }
    | type_path
        { $$ = TYPE(@$, CONSTRUCTOR, .constructor.path = $1); }
    | type_arguments type_path
        { $$ = TYPE(@$, CONSTRUCTOR, .constructor = {$2, $1}); }
    | "#" type_path                             { $$ = TYPE(@$, CLASS, .constructor.path = $2); }
    | type_arguments "#" type_path              { $$ = TYPE(@$, CLASS, .constructor = {$3, $1}); }
    | object_type
    | extension                                 { $$ = TYPE(@$, EXTENSION, .extension = $1); }
    ;

/* What may follow `M.` to open M. */
delimited_type
    : "(" type ")"                              { $$ = $2; }
    | "(" "module" modifiers package_type ")"   { $$ = modify_type($3, $4); $$->span = @$.span; }
    | variant_type
    ;

type_arguments
    : atomic_type                               { START($$, $1); }
    | "(" comma_types "," type ")"              { APPEND($$, $2, $4); }
    ;

poly_type
    : type
    | type_variables "." type                   { $$ = TYPE(@$, POLY, .poly = {$1, $3}); }
    ;

bare_poly_type
    : bare_type
    | type_variables "." bare_type              { $$ = TYPE(@$, POLY, .poly = {$1, $3}); }
    ;

package_type: module_type                       { $$ = build_package_type(&@$, $1); };

/* Object types. */

%nterm <AstObjectField *> object_field;
%nterm <AstObjectFieldList> object_fields;

object_type
    : "<" object_fields ">"                     { $$ = TYPE(@$, OBJECT, .object = {$2, false}); }
    | "<" object_fields ".." ">"                { $$ = TYPE(@$, OBJECT, .object = {$2, true}); }
    | "<" object_fields object_field ">"        { PUSH($2, *$3);
                                                  $$ = TYPE(@$, OBJECT, .object = {$2, false}); }
    ;

object_fields
    : %empty                                    { CLEAR($$); }
    | object_fields object_field ";" attributes
        { add_attributes(&$2->attributes, $4); $2->span.end = @$.span.end; APPEND($$, $1, *$2); }
    ;

object_field
    : lowercase ":" bare_poly_type attributes   { $$ = MAKE(AstObjectField, $1, $3, @$.span, $4); }
    | atomic_type
        { $$ = MAKE(AstObjectField, .type = $1, .span = @$.span); }
    ;

/* Polymorphic variant types. */

%nterm <AstRowField *> row_field tag_field;
%nterm <AstRowFieldList> row_fields exact_row_fields;
%nterm <AstNameList> present_tags;

variant_type
    : "[" exact_row_fields "]"                  { $$ = build_row(&@$, AST_ROW_EXACT, $2); }
    | "[>" "]"
        { $$ = TYPE(@$, VARIANT, .variant.kind = AST_ROW_AT_LEAST); }
    | "[>" optional_bar row_fields "]"          { $$ = build_row(&@$, AST_ROW_AT_LEAST, $3); }
    | "[<" optional_bar row_fields present_tags "]"
        { $$ = TYPE(@$, VARIANT, .variant = {AST_ROW_AT_MOST, $3, $4}); }
    ;

/* An inherited type cannot stand alone without a bar. */
exact_row_fields
    : tag_field                                 { START($$, *$1); }
    | "|" row_fields                            { $$ = $2; }
    | row_fields "|" row_field                  { APPEND($$, $1, *$3); }
    ;

row_fields
    : row_field                                 { START($$, *$1); }
    | row_fields "|" row_field                  { APPEND($$, $1, *$3); }
    ;

row_field
    : tag_field
    | type
        { $$ = MAKE(AstRowField, .span = @$.span); PUSH($$->types, $1); }
    ;

tag_field
    : tag attributes
        { $$ = MAKE(AstRowField, $1, true, {0}, @$.span, $2); }
    | tag "of" ampersand_types attributes
        { $$ = MAKE(AstRowField, $1, false, $3, @$.span, $4); }
    | tag "of" "&" ampersand_types attributes
        { $$ = MAKE(AstRowField, $1, true, $4, @$.span, $5); }
    ;

ampersand_types
    : bare_type                                 { START($$, $1); }
    | ampersand_types "&" bare_type             { APPEND($$, $1, $3); }
    ;

present_tags
    : %empty                                    { CLEAR($$); }
    | ">" tags                                  { $$ = $2; }
    ;
