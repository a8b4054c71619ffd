/* libFuzzer's entry. A diagnostic ends in a call of exit, which the linker's --wrap sends here:
 * an error in the input returns to the fuzzer, and any other status is a finding. */
#include "t/fuzz/fuzz.h"

#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>

#include "support/diagnostic.h"
#include "support/memory.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
_Noreturn void __real_exit(int status);
_Noreturn void __wrap_exit(int status);

static jmp_buf after_input;
static bool is_running;

void __wrap_exit(int status) {
    if (!is_running)
        __real_exit(status);
    if (status != EXIT_PROGRAM_ERROR)
        abort();
    longjmp(after_input, 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static bool has_started;
    if (!has_started)
        memory_start();
    has_started = is_running = true;
    diagnostic_set_warning_policy(WARNINGS_SHOWN);
    if (setjmp(after_input) == 0)
        fuzz_text((const char *)data, size);
    is_running = false;
    return 0;
}
