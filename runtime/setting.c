/* Reads settings from the environment. */
#include "runtime/setting.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t ml_size_setting(const char *name, size_t usual) {
    const char *text = getenv(name);
    if (text == NULL || *text == '\0')
        return usual;
    char *unit;
    size_t size = strtoul(text, &unit, 10);
    int shift = *unit == 'K' ? 10 : *unit == 'M' ? 20 : *unit == 'G' ? 30 : 0;
    if (*text < '0' || *text > '9' || unit[shift != 0] != '\0' ||
        size > (SIZE_MAX / 4 + 1) >> shift) {
        fprintf(stderr, "Fatal error: %s=%s is not a size such as 4096, 64K, 8M or 2G\n", name,
                text);
        exit(2);
    }
    return size << shift;
}

bool ml_runtime_flag(char letter) {
    const char *option = getenv("OCAMLRUNPARAM");
    bool is_on = false;
    if (option == NULL)
        option = getenv("CAMLRUNPARAM");
    while (option != NULL && *option != '\0') {
        if (*option == letter)
            is_on = option[1] != '=' || strtoul(option + 2, NULL, 0) != 0;
        option += strcspn(option, ",");
        option += *option == ',';
    }
    return is_on;
}
