/* Traces as a LaTeX handout, which needs only the packages that every installation has. */
#include <inttypes.h>
#include <string.h>

#include "semantics/machines/trace/trace.h"
#include "support/unicode.h"

enum { ROOM = 400, MOST_STEPS = 300, MOST_SOURCE_BYTES = 6000, MOST_TREES = 60 };

/* What fits on a page, in characters and in levels of a derivation. */
enum { PAGE_WIDTH = 132, WIDEST_JUDGMENT = 112, PAGE_HEIGHT = 12, NAME_WIDTH = 6 };

static const char preamble[] =
    "\\documentclass{article}\n"
    "\\usepackage[a4paper,landscape,margin=15mm,includefoot]{geometry}\n"
    "\\usepackage{amsmath,amssymb,color}\n"
    "\\definecolor{redex}{rgb}{0.65,0.1,0.05}\n"
    "\\setlength{\\parindent}{0pt}\n"
    "% The redex is underlined word by word, so that a line can break inside it.\n"
    "\\newcommand{\\redex}[1]{\\textcolor{redex}{\\underline{\\smash{#1}\\vphantom{(}}}}\n"
    "\\newcommand{\\redexgap}{\\redex{\\ }\\allowbreak}\n"
    "% \\step{number}{rule}{state}\n"
    "\\newcommand{\\step}[3]{\\par\\smallskip\\hangindent=12em"
    "\\makebox[2.5em][r]{#1}\\hspace{1em}\\makebox[8.5em][l]{\\texttt{#2}}\\texttt{#3}\\par}\n"
    "% \\by{rule}{premises}{conclusion}\n"
    "\\newcommand{\\by}[3]{\\dfrac{#2}{#3}\\,\\text{\\scriptsize\\ttfamily #1}}\n"
    "\\begin{document}\n"
    "\\small\\raggedright\\frenchspacing\n";

static const struct {
    const char *character, *math;
} symbols[] = {
    {"λ", "\\lambda"},
    {"⟨", "\\langle"},
    {"⟩", "\\rangle"},
    {"⊕", "\\oplus"},
    {"⊗", "\\otimes"},
    {"⇒", "\\Rightarrow"},
    {"→", "\\rightarrow"},
    {"↦", "\\mapsto"},
    {"⇓", "\\Downarrow"},
    {"□", "\\square"},
    {"■", "\\blacksquare"},
    {"▶", "\\blacktriangleright"},
    {"◀", "\\blacktriangleleft"},
    {"▷", "\\vartriangleright"},
    {"◁", "\\vartriangleleft"},
    {"◇", "\\diamond"},
    {"∘", "\\circ"},
    {"∅", "\\emptyset"},
    {"⊢", "\\vdash"},
    {"ε", "\\varepsilon"},
    {"ρ", "\\rho"},
    {"⟦", "[\\!["},
    {"⟧", "]\\!]"},
    {"₁", "{}_1"},
    {"₂", "{}_2"},
    {ELLIPSIS, "\\ldots"},
};

/* One character in typewriter type. One that the fonts lack is shown by its code. */
static void add_character(Text *out, const char **at) {
    const char *start = *at;
    Character character = unicode_decode(start);
    int code = (int)character.code;
    *at += character.length;
    for (int i = 0; code > '~' && i < COUNT_OF(symbols); i++) {
        if (text_starts_with(start, symbols[i].character)) {
            text_printf(out, "$%s$", symbols[i].math);
            return;
        }
    }
    if (code < ' ' || code > '~')
        text_printf(out, "[U+%04X]", (unsigned)code);
    else if (strchr("\\{}$&#^_%~`'", code) != NULL)
        text_printf(out, "\\symbol{%d}", code == '\'' ? 13 : code == '`' ? 18 : code);
    else
        text_add_char(out, (char)code);
}

/* Text from a view, with its marks. */
static const char *typeset(const char *text) {
    Text out = {0};
    bool is_marked = false;
    while (*text != '\0') {
        if (text_starts_with(text, is_marked ? MARK_CLOSE : MARK_OPEN)) {
            text += strlen(is_marked ? MARK_CLOSE : MARK_OPEN);
            text_add(&out, is_marked ? "}" : "\\redex{");
            is_marked = !is_marked;
        } else if (*text == ' ' && is_marked) {
            text++;
            text_add(&out, "}\\redexgap\\redex{");
        } else {
            add_character(&out, &text);
        }
    }
    return text_string(&out);
}

/* Text from the user, in which nothing is a mark and every space counts. */
static const char *verbatim(const char *text, const char *end) {
    Text out = {0};
    while (text < end) {
        if (*text == '\0' || strchr(" \t\r\n", *text) == NULL) {
            text_add(&out, *text == ')' ? "\\allowbreak" : "");
            add_character(&out, &text);
            continue;
        }
        text_add(&out, *text == '\n' ? "\\par\n\\mbox{}" : *text == '\r' ? "" : "\\ ");
        text++;
    }
    return text_string(&out);
}

/* A derivation that is too large for a page is drawn in several trees, which have names. */
typedef VECTOR(const Proof *) ProofList;

typedef struct {
    const char *math;
    int width, height;
} Figure;

static int width_of(const char *text) {
    int width = 0;
    for (; *text != '\0'; text++)
        width += (*text & 0xC0) != 0x80;
    return width;
}

static Figure draw_judgment(const char *judgment) {
    int width = width_of(judgment);
    if (width <= WIDEST_JUDGMENT)
        return (Figure){text_format("\\texttt{%s}", typeset(judgment)), width, 1};
    return (Figure){
        text_format("\\parbox[t]{.75\\linewidth}{\\centering\\ttfamily %s}", typeset(judgment)),
        WIDEST_JUDGMENT, 1 + width / (2 * WIDEST_JUDGMENT)};
}

static Figure draw_name(ProofList *trees, const Proof *proof) {
    if (trees->count == MOST_TREES)
        return (Figure){"\\vdots", NAME_WIDTH, 1};
    PUSH(*trees, proof);
    return (Figure){text_format("\\mathcal{D}_{%d}", trees->count - 1), NAME_WIDTH, 1};
}

/* Fills the space from the left, and names each premise that does not fit. */
static Figure draw_proof(ProofList *trees, const Proof *proof, int width, int height) {
    enum { GAP = 3 };
    Figure conclusion = draw_judgment(proof->judgment);
    const char *rule = proof->rule == NULL ? "" : proof->rule;
    int label_width = (int)strlen(rule);
    if (conclusion.width + label_width > width || conclusion.height > height)
        return draw_name(trees, proof);
    Text premises = {0};
    int used = 0;
    int tallest = 0;
    EACH (const Proof *, premise, proof->premises) {
        int reserved = (proof->premises.count - 1 - premise_index) * (NAME_WIDTH + GAP);
        Figure figure = draw_proof(trees, premise, width - label_width - used - reserved,
                                   height - conclusion.height);
        text_printf(&premises, "%s\n%s", premise_index == 0 ? "" : "\\quad", figure.math);
        used += figure.width + GAP;
        tallest = figure.height > tallest ? figure.height : tallest;
    }
    if (proof->is_cut)
        text_add(&premises, "\\quad\\vdots");
    return (Figure){
        text_format("\\by{%s}{%s}{%s}", typeset(rule), text_string(&premises), conclusion.math),
        (used > conclusion.width ? used : conclusion.width) + label_width,
        conclusion.height + tallest};
}

/* Returns whether some trees are left out. */
static bool write_proof(FILE *out, const Proof *proof) {
    ProofList trees = {0};
    PUSH(trees, proof);
    EACH (const Proof *, tree, trees) {
        const char *name = tree_index == 0 ? "" : text_format("\\mathcal{D}_{%d} = ", tree_index);
        fprintf(out, "\\[%s%s\\]\\medskip\n", name,
                draw_proof(&trees, tree, PAGE_WIDTH, PAGE_HEIGHT).math);
    }
    return trees.count == MOST_TREES;
}

static void write_derivation(FILE *out, MachineRun *run) {
    run_finish(run);
    View view = view_start(ROOM);
    if (write_proof(out, run->machine->derivation(run, &view)) || view.is_cut)
        fputs("\\emph{The derivation is too large to draw whole, and is cut at the dots.}\n", out);
}

static void write_steps(FILE *out, MachineRun *run) {
    bool is_cut = false;
    do {
        View view = run_view(run, ROOM);
        if (view.proof != NULL)
            write_proof(out, view.proof);
        fprintf(out, "\\step{%" PRId64 "}{%s}{%s}\n", run->steps,
                run->rule == NULL ? "" : typeset(run->rule->name), typeset(view.state));
        is_cut |= view.is_cut;
    } while (run->steps < MOST_STEPS && run_step(run));
    int64_t shown = run->steps;
    run_finish(run);
    if (is_cut)
        fputs("\\medskip\\emph{Some states are too large to show whole, and are cut at the "
              "dots.}\n\n",
              out);
    if (run->steps > shown)
        fprintf(out, "\\medskip\\emph{The trace is cut after %" PRId64 " of %" PRId64 " steps.}\n",
                shown, run->steps);
}

static void write_listing(FILE *out, const char *text, size_t length) {
    bool is_cut = length > MOST_SOURCE_BYTES;
    fprintf(out, "{\\ttfamily\\mbox{}%s\\par}\n%s",
            verbatim(text, text + (is_cut ? MOST_SOURCE_BYTES : length)),
            is_cut ? "\\emph{The rest is cut.}\n" : "");
}

void trace_latex(const Trace *trace) {
    FILE *out = trace->out;
    const Source *source = trace->program->source;
    fputs(preamble, out);
    fprintf(out, "{\\Large\\ttfamily %s}\\quad %s\\par\\medskip\n",
            verbatim(source->path, strchr(source->path, '\0')), trace->strategy);
    write_listing(out, source->text, (size_t)source->length);
    EACH (MachineRun *, run, trace->runs) {
        fprintf(out, "\n\\subsection*{%s}\n", run->machine->name);
        (run->machine->derivation != NULL ? write_derivation : write_steps)(out, run);
        const char *ending =
            run->value != NULL ? text_format("value: %s", run->value) : run_failure_text(run);
        if (run->failure != NULL && run->failure->status == RUN_STUCK)
            ending = text_format("%s: %s", ending, run_stuck_reason(run->failure));
        fputs("\\par\\medskip\n", out);
        write_listing(out, ending, strlen(ending));
    }
    fputs("\\end{document}\n", out);
}
