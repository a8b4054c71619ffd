/* Declarations of types, constructors, fields and exceptions. */

%nterm <AstItem *> type_item type_substitution_item;
%nterm <AstTypeDeclaration *> type_declaration type_substitution type_definition representation
    optional_definition;
%nterm <AstTypeParameterList> type_parameters type_parameter_list;
%nterm <AstTypeParameter> type_parameter variance;
%nterm <AstTypeConstraintList> type_constraints;
%nterm <AstTypeConstraint> type_constraint;

type_item
    : "type" modifiers nonrec_flag type_declaration
        { $$ = build_type_item(&@$, AST_ITEM_TYPE, $2, !$3, $4); }
    | type_item "and" attributes type_declaration
        { $$ = add_type_declaration(@$, $1, @2, $3, $4); }
    ;

type_substitution_item
    : "type" modifiers nonrec_flag type_substitution
        { forbid($3, @3, "a type substitution is never recursive, and takes no `nonrec`");
          $$ = build_type_item(&@$, AST_ITEM_TYPE_SUBSTITUTION, $2, false, $4); }
    | type_substitution_item "and" attributes type_substitution
        { $$ = add_type_declaration(@$, $1, @2, $3, $4); }
    ;

type_declaration
    : type_parameters lowercase optional_definition type_constraints item_attributes
        { $$ = name_type_declaration(@$, $1, $2, $3, $4); $$->attributes = $5; }
    ;

type_substitution
    : type_parameters lowercase ":=" type_definition type_constraints item_attributes
        { $$ = name_type_declaration(@$, $1, $2, $4, $5); $$->attributes = $6; }
    ;

optional_definition
    : %empty                                    { $$ = NEW(AstTypeDeclaration); }
    | "=" type_definition                       { $$ = $2; }
    ;

type_definition
    : private_flag type
        { $$ = MAKE(AstTypeDeclaration, .is_private = $1, .manifest = $2); }
    | private_flag representation               { $$ = $2; $$->is_private = $1; }
    | private_flag type "=" private_flag representation
        { forbid($1, @3, "`private` belongs after this `=`");
          $$ = $5; $$->manifest = $2; $$->is_private = $4; }
    ;

representation
    : "|"                                       { $$ = DECLARATION(VARIANT, .constructors = {0}); }
    | constructor_declarations                  { $$ = DECLARATION(VARIANT, .constructors = $1); }
    | record_declaration                        { $$ = DECLARATION(RECORD, .fields = $1); }
    | ".."                                      { $$ = DECLARATION(OPEN, .constructors = {0}); }
    ;

type_parameters
    : %empty                                    { CLEAR($$); }
    | type_parameter                            { START($$, $1); }
    | "(" type_parameter_list ")"               { $$ = $2; }
    ;

type_parameter_list
    : type_parameter                            { START($$, $1); }
    | type_parameter_list "," type_parameter    { APPEND($$, $1, $3); }
    ;

type_parameter
    : type_variable
        { CLEAR($$); $$.type = TYPE(@1, VARIABLE, .variable = $1.name); }
    | "_"
        { CLEAR($$); $$.type = LEAF(AstType, @1, AST_TYPE_ANY); }
    | variance type_variable
        { $$ = $1; $$.type = TYPE(@2, VARIABLE, .variable = $2.name); }
    | variance "_"
        { $$ = $1; $$.type = LEAF(AstType, @2, AST_TYPE_ANY); }
    ;

/* Without a space, the lexer reads `+!` and `!+` as operators. */
variance
    : "+"                                       { $$ = build_variance(@$, "+"); }
    | "-"                                       { $$ = build_variance(@$, "-"); }
    | "!"                                       { $$ = build_variance(@$, "!"); }
    | "+" "!"                                   { $$ = build_variance(@$, "+!"); }
    | "-" "!"                                   { $$ = build_variance(@$, "-!"); }
    | "!" "+"                                   { $$ = build_variance(@$, "!+"); }
    | "!" "-"                                   { $$ = build_variance(@$, "!-"); }
    | SUM_OPERATOR                              { $$ = build_variance(@$, $1.name->text); }
    | PREFIX_OPERATOR                           { $$ = build_variance(@$, $1.name->text); }
    ;

type_constraints
    : %empty                                    { CLEAR($$); }
    | type_constraints "constraint" type_constraint
                                                { APPEND($$, $1, $3); }
    ;

type_constraint: type "=" type                  { $$ = (AstTypeConstraint){@$.span, $1, $3}; };

/* Constructors. */

%nterm <AstConstructorDeclarationList> constructor_declarations extension_constructors;
%nterm <AstConstructorDeclaration *> constructor_declaration extension_constructor
    constructor_shape constructor_signature constructor_arguments;

constructor_declarations
    : constructor_declaration                   { START($$, $1); }
    | "|" constructor_declaration               { START($$, $2); }
    | constructor_declarations "|" constructor_declaration
                                                { APPEND($$, $1, $3); }
    ;

constructor_declaration
    : constructor_name constructor_shape attributes
                                                { $$ = name_constructor(@$, $1, $2, $3); }
    ;

constructor_shape
    : %empty                                    { $$ = NEW(AstConstructorDeclaration); }
    | "of" constructor_arguments                { $$ = $2; }
    | ":" constructor_signature                 { $$ = $2; }
    | ":" type_variables "." constructor_signature
                                                { $$ = $4; $$->variables = $2; }
    ;

constructor_signature
    : atomic_type
        { $$ = MAKE(AstConstructorDeclaration, .result = $1); }
    | constructor_arguments "->" atomic_type    { $$ = $1; $$->result = $3; }
    ;

constructor_arguments
    : star_types
        { $$ = MAKE(AstConstructorDeclaration, .args = $1); }
    | record_declaration
        { $$ = MAKE(AstConstructorDeclaration, .fields = $1); }
    ;

/* Fields. */

%nterm <AstFieldDeclarationList> record_declaration field_declarations;
%nterm <AstFieldDeclaration *> field_declaration;

record_declaration
    : "{" field_declarations "}"                { $$ = $2; }
    | "{" field_declarations ";" attributes "}"
        { $$ = $2; add_attributes(&LAST($$)->attributes, $4); }
    ;

field_declarations
    : field_declaration                         { START($$, $1); }
    | field_declarations ";" attributes field_declaration
        { add_attributes(&LAST($1)->attributes, $3); APPEND($$, $1, $4); }
    ;

field_declaration
    : mutable_flag lowercase ":" bare_poly_type attributes
        { $$ = MAKE(AstFieldDeclaration, $2, span_join($2.span, @$.span), $5, $1, $4); }
    ;

/* Extensible types and exceptions. Only a structure may rebind a constructor. */

%nterm <AstItem *> type_extension_item exception_item;

type_extension_item
    : "type" modifiers nonrec_flag type_parameters type_path "+=" private_flag
      optional_bar extension_constructors item_attributes
        { forbid($3, @3, "a type extension takes no `nonrec`");
          AstTypeExtension *extension = MAKE(AstTypeExtension, $5, @$.span, $4, $7, $9);
          $$ = modify_item($2, ITEM(@$, TYPE_EXTENSION, .type_extension = extension), $10); }
    ;

exception_item
    : "exception" modifiers extension_constructor item_attributes
        { attach_leading_attributes(@$.span, &$3->attributes, $2.attributes);
          CLEAR($2.attributes);
          $$ = modify_item($2, ITEM(@$, EXCEPTION, .exception = $3), $4); }
    ;

extension_constructors
    : extension_constructor                     { START($$, $1); }
    | extension_constructors "|" extension_constructor
                                                { APPEND($$, $1, $3); }
    ;

extension_constructor
    : constructor_declaration
    | constructor_name "=" constructor_path attributes
        { $$ = name_constructor(@$, $1, MAKE(AstConstructorDeclaration, .rebinds = $3), $4); }
    ;
