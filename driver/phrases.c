/* The driver lends the toplevel its packages and its table of passes. */
#include "driver/phrases.h"

#include <string.h>

#include "config.h"
#include "driver/system/faults.h"
#include "driver/system/home.h"
#include "driver/system/process.h"
#include "driver/wrap/wrap.h"
#include "frontend/core/print.h"
#include "support/memory.h"
#include "toplevel/toplevel.h"

typedef struct {
    ToplevelHost host;
    const Options *options;
    StringList packages; /* all so far */
} Host;

static bool is_among(StringList names, const char *name) {
    EACH (const char *, known, names)
        if (strcmp(known, name) == 0)
            return true;
    return false;
}

static void require(ToplevelHost *toplevel, StringList packages) {
    Host *host = (Host *)toplevel;
    Options options = *host->options;
    options.packages = options.link_items = (StringList){0};
    strings_append(&options.packages, host->packages);
    EACH (const char *, name, packages)
        if (!is_among(options.packages, name))
            PUSH(options.packages, name);
    if (options.packages.count == host->packages.count)
        return;
    options.frontend.supplier = toplevel->frontend.supplier;
    wrap_add_packages(&options);
    host->packages = options.packages;
    toplevel->frontend.supplier = options.frontend.supplier;
    toplevel->frontend.preprocessors = options.frontend.preprocessors;
}

static void emit(ToplevelHost *toplevel, Text *out, const Core *program, EmitStage stage) {
    const PipelineOptions *options = &((Host *)toplevel)->options->pipeline;
    switch (stage) {
    case EMIT_CORE: core_print(out, program); break;
    case EMIT_CPS: pipeline_print_cps(out, program, options); break;
    case EMIT_FRAMES: pipeline_print_frames(out, program, options); break;
    case EMIT_C: *out = pipeline_compile(program, options).items[0].text; break;
    }
}

void phrases_run(const Options *options) {
    StringList words = STRINGS(options->script != NULL ? options->script : "mlcc");
    strings_append(&words, options->arguments);
    Host *host = MAKE(Host, .options = options,
                      .host = {.frontend = options->frontend,
                               .argv = process_argv(words),
                               .name = PACKAGE_STRING,
                               .refuses_warnings = options->warnings == WARNINGS_FATAL,
                               .require = require,
                               .emit = emit});
    host->host.frontend.library_folder = home_path("runtime/stdlib");
    require(&host->host, options->packages);
    faults_stop_reporting();
    if (options->script != NULL)
        toplevel_run_script(&host->host, options->script);
    toplevel_converse(&host->host);
}
