/* Running the grammar over a source. */
#include "frontend/syntax/parse.h"

#include "frontend/syntax/actions/build.h"
#include "frontend/syntax/grammar.h"
#include "frontend/syntax/lexer.h"
#include "support/diagnostic.h"

int ocaml_lex(OCAML_STYPE *value, Extent *extent, Parser *parser) {
    int token = parser->start_token;
    *extent = (Extent){.span.source = parser->source};
    parser->start_token = 0;
    return token != 0 ? token : lexer_next(parser->lexer, value, &extent->span);
}

static AstItemList parse(const Source *source, int start_token) {
    Parser parser = {.source = source, .lexer = lexer_start(source), .start_token = start_token};
    int status = ocaml_parse(&parser);
    REQUIRE(status == 0);
    finish_blocks(&parser);
    return parser.items;
}

AstItemList parse_structure(const Source *source) {
    return parse(source, TOKEN_START_STRUCTURE);
}

AstItemList parse_signature(const Source *source) {
    return parse(source, TOKEN_START_SIGNATURE);
}
