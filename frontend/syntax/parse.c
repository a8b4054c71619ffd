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
    if (token != 0)
        return token;
    token = lexer_next(parser->lexer, value, &extent->span);
    if (parser->transcript != NULL && token != TOKEN_END_OF_FILE)
        PUSH(parser->transcript->tokens, (Lexeme){token, extent->span.start, extent->span.end});
    return token;
}

AstItemList parse_with_transcript(const Source *source, bool is_interface, Transcript *transcript) {
    Parser parser = {.source = source,
                     .lexer = lexer_start(source),
                     .start_token = is_interface ? TOKEN_START_SIGNATURE : TOKEN_START_STRUCTURE,
                     .transcript = transcript};
    if (transcript != NULL)
        lexer_list_comments(parser.lexer, &transcript->comments);
    int status = ocaml_parse(&parser);
    REQUIRE(status == 0);
    finish_blocks(&parser);
    return parser.items;
}

AstItemList parse_structure(const Source *source) {
    return parse_with_transcript(source, false, NULL);
}

AstItemList parse_signature(const Source *source) {
    return parse_with_transcript(source, true, NULL);
}
