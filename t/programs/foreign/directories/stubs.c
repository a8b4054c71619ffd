#include <dirent.h>

#include <caml/mlvalues.h>
#include <caml/unixsupport.h>

value count_rest(value handle) {
    int count = 0;
    while (DIR_Val(handle) != NULL && readdir(DIR_Val(handle)) != NULL)
        count++;
    return Val_int(count);
}
