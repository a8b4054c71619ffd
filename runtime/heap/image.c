/* Loads the large static data of a program from the text that stands for it. */
#include "runtime/program.h"

void ml_load_image(value *words, const char *const *lines, const value *others) {
    value *next = words;
    ml_word number = 0;
    for (; *lines != NULL; lines++)
        for (const char *at = *lines; *at != '\0'; at++) {
            if (*at >= '0') {
                number = number << 4 | (ml_word)(*at <= '9' ? *at - '0' : *at - 'a' + 10);
                continue;
            }
            *next++ = *at == '&'   ? (value)&words[number]
                      : *at == '#' ? others[number]
                                   : (value)number;
            number = 0;
        }
}
