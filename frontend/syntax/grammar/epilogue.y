/* The end of the grammar: the functions that need to see the tables of the generated parser. */

%%

const char *ocaml_token_name(int token) {
    return yysymbol_name((yysymbol_kind_t)token);
}

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    yysymbol_kind_t tokens[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, tokens, YYNTOKENS);
    IntList expected = {0};
    for (int i = 0; i < count; i++)
        PUSH(expected, tokens[i]);
    (void)parser;
    syntax_error(yypcontext_token(context), yypcontext_location(context)->span, expected);
}
