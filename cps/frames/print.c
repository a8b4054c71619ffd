/* Writes Frames as text: the code, with each function's convention and sites. */
#include "cps/representation/print.h"
#include "cps/frames/frames.h"

static void print_site(Printer *printer, const Site *site, const char *where) {
    if (site == NULL)
        return;
    print_margin(printer, site_origin(site));
    text_printf(printer->out, "site %d %s%s: frame", site->index, where,
                site->tests_heap ? ", tests the heap" : "");
    if (site->is_shared)
        text_add(printer->out, " shared");
    else
        print_vars(printer, site->live);
    text_add_char(printer->out, '\n');
}

static void annotate(Printer *printer, const Block *block) {
    const Routine *routine = frames_routine(printer->context, block->function);
    if (block == block->function->entry) {
        print_margin(printer, block->function->origin);
        text_add(printer->out, routine->is_plain     ? "plain"
                               : routine->may_stop   ? "may stop"
                               : routine->may_unwind ? "may raise"
                                                     : "always returns");
        text_add(printer->out, routine->tests_stack ? ", tests the stack" : "");
        if (routine->kept.count > 0) {
            text_add(printer->out, ", shares the frame");
            print_vars(printer, routine->kept);
        }
        text_add_char(printer->out, '\n');
        print_site(printer, routine->sites.count > 0 ? routine->sites.items[0] : NULL, "on entry");
    }
    print_site(printer, routine->at_start[block->index], "here");
    print_site(printer, routine->at_call[block->index], "after the call");
}

void frames_print(Text *out, const Frames *frames) {
    Printer printer = {.out = out, .annotate = annotate, .context = frames};
    EACH (const Routine *, routine, frames->routines)
        print_function(&printer, routine->function);
}
