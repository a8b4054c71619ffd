/* Names, paths, flags and attributes. */

%nterm <AstName> lowercase identifier value_name operator index_operator constructor_name
    builtin_constructor cons_name module_name tag type_variable dotted_name;
%nterm <AstNameList> lowercases tags type_variables;
%nterm <AstPath *> value_path constructor_path field_path module_path extended_module_path
    type_path module_type_path;
%nterm <const char *> index_brackets index_dots;

/* `effect` is a keyword only at the start of a case. */
lowercase: LOWERCASE | "effect";
identifier: lowercase | UPPERCASE;

lowercases
    : lowercase                                 { START($$, $1); }
    | lowercases lowercase                      { APPEND($$, $1, $2); }
    ;

value_name
    : lowercase
    | "(" operator ")"                          { $$ = (AstName){$2.name, @$.span}; }
    ;

operator
    : PREFIX_OPERATOR | COMPARISON_OPERATOR | CONCATENATION_OPERATOR | SUM_OPERATOR
    | PRODUCT_OPERATOR | POWER_OPERATOR | HASH_OPERATOR | LET_OPERATOR | AND_OPERATOR
    | "!" | "+" | "+." | "+=" | "-" | "-." | "*" | "%" | "=" | "<" | ">" | "or" | "||" | "&" | "&&"
    | ":="
    | index_operator
    | index_operator "<-"                       { $$ = build_suffixed_name(@$, $1, "<-"); }
    ;

index_operator: DOT_OPERATOR index_brackets     { $$ = build_suffixed_name(@$, $1, $2); };

index_brackets
    : "(" index_dots ")"                        { $$ = text_format("(%s)", $2); }
    | "[" index_dots "]"                        { $$ = text_format("[%s]", $2); }
    | "{" index_dots "}"                        { $$ = text_format("{%s}", $2); }
    ;

index_dots
    : %empty                                    { $$ = ""; }
    | ";" ".."                                  { $$ = ";.."; }
    ;

constructor_name: UPPERCASE | builtin_constructor | cons_name;

builtin_constructor
    : "[" "]"                                   { $$ = build_name(@$, "[]"); }
    | "(" ")"                                   { $$ = build_name(@$, "()"); }
    | "false"                                   { $$ = build_name(@$, "false"); }
    | "true"                                    { $$ = build_name(@$, "true"); }
    ;

cons_name: "(" "::" ")"                         { $$ = build_name(@$, "::"); };

module_name
    : UPPERCASE
    | "_"                                       { $$ = (AstName){NULL, @$.span}; }
    ;

tag: "`" identifier                             { $$ = (AstName){$2.name, @$.span}; };

tags
    : tag                                       { START($$, $1); }
    | tags tag                                  { APPEND($$, $1, $2); }
    ;

type_variable: "'" identifier                   { $$ = (AstName){$2.name, @$.span}; };

type_variables
    : type_variable                             { START($$, $1); }
    | type_variables type_variable              { APPEND($$, $1, $2); }
    ;

/* Paths. */

value_path
    : value_name                                { $$ = build_path($1); }
    | module_path "." value_name                { $$ = build_dot_path(&@$, $1, $3); }
    ;

constructor_path
    : module_path %prec BELOW_DOT
    | builtin_constructor                       { $$ = build_path($1); }
    | cons_name                                 { $$ = build_path($1); }
    | module_path "." cons_name                 { $$ = build_dot_path(&@$, $1, $3); }
    ;

/* Of a record field, or of a class. */
field_path
    : lowercase                                 { $$ = build_path($1); }
    | module_path "." lowercase                 { $$ = build_dot_path(&@$, $1, $3); }
    ;

module_path
    : UPPERCASE                                 { $$ = build_path($1); }
    | module_path "." UPPERCASE                 { $$ = build_dot_path(&@$, $1, $3); }
    ;

extended_module_path
    : UPPERCASE                                 { $$ = build_path($1); }
    | extended_module_path "." UPPERCASE        { $$ = build_dot_path(&@$, $1, $3); }
    | extended_module_path "(" extended_module_path ")"
                                                { $$ = build_apply_path(&@$, $1, $3); }
    ;

/* Of a type, or of a class type. */
type_path
    : lowercase                                 { $$ = build_path($1); }
    | extended_module_path "." lowercase        { $$ = build_dot_path(&@$, $1, $3); }
    ;

module_type_path
    : identifier                                { $$ = build_path($1); }
    | extended_module_path "." identifier       { $$ = build_dot_path(&@$, $1, $3); }
    ;

/* Optional words. */

%nterm <bool> rec_flag nonrec_flag private_flag mutable_flag virtual_flag override_flag;

rec_flag:      %empty { $$ = false; } | "rec"     { $$ = true; };
nonrec_flag:   %empty { $$ = false; } | "nonrec"  { $$ = true; };
private_flag:  %empty { $$ = false; } | "private" { $$ = true; };
mutable_flag:  %empty { $$ = false; } | "mutable" { $$ = true; };
virtual_flag:  %empty { $$ = false; } | "virtual" { $$ = true; };
override_flag: %empty { $$ = false; } | "!"       { $$ = true; };

optional_bar:       %empty | "|";
optional_semicolon: %empty | ";";

/* Attributes and extension nodes. */

%nterm <AstAttribute *> attribute item_attribute floating_attribute extension item_extension;
%nterm <AstAttributeList> attributes item_attributes;
%nterm <AstPayload *> payload;
%nterm <Modifiers> modifiers;

attribute: "[@" dotted_name payload "]"         { $$ = build_attribute(@$, $2, $3); };
item_attribute: "[@@" dotted_name payload "]"   { $$ = build_attribute(@$, $2, $3); };
floating_attribute: "[@@@" dotted_name payload "]"
                                                { $$ = build_attribute(@$, $2, $3); };

extension
    : "[%" dotted_name payload "]"              { $$ = build_attribute(@$, $2, $3); }
    | "{%"                                      { $$ = build_attribute(@$, $1, NO_PAYLOAD); }
    ;

item_extension
    : "[%%" dotted_name payload "]"             { $$ = build_attribute(@$, $2, $3); }
    | "{%%"                                     { $$ = build_attribute(@$, $1, NO_PAYLOAD); }
    ;

payload
    : structure                                 { $$ = PAYLOAD(STRUCTURE, .items = $1); }
    | ":" signature                             { $$ = PAYLOAD(SIGNATURE, .items = $2); }
    | ":" type                                  { $$ = PAYLOAD(TYPE, .type = $2); }
    | "?" pattern                               { $$ = PAYLOAD(PATTERN, .pattern = $2); }
    | "?" pattern "when" sequence
        { $$ = PAYLOAD(PATTERN, .pattern = $2, .guard = $4); }
    ;

attributes
    : %empty %prec BELOW_ATTRIBUTE              { CLEAR($$); }
    | attributes attribute                      { APPEND($$, $1, $2); }
    ;

item_attributes
    : %empty                                    { CLEAR($$); }
    | item_attributes item_attribute            { APPEND($$, $1, $2); }
    ;

/* What may follow the keyword that starts a construct. */
modifiers
    : %empty %prec BELOW_ATTRIBUTE              { CLEAR($$); }
    | "%" dotted_name                           { $$ = build_extension_modifier(@$, $2); }
    | modifiers attribute                       { $$ = $1; PUSH($$.attributes, $2); }
    ;

dotted_name
    : identifier
    | dotted_name "." identifier                { $$ = build_dotted_name(&@$, $1, $3); }
    ;
