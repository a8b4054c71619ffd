/* The primitive of Unix that maps a file to a bigarray. */
#include "runtime/primitives/unix/unix.h"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "runtime/primitives/data/bigarray.h"

static void mapping_release(void *start, size_t bytes) {
    if (bytes > 0)
        munmap(start, bytes);
}

/* Writing the last byte, unlike truncating, cannot shorten a file that another process has grown.
 */
static bool mapping_grow(int file, off_t size) {
    struct stat status;
    if (fstat(file, &status) < 0)
        return false;
    return status.st_size >= size || pwrite(file, "", 1, size - 1) == 1 ||
           (errno == ESPIPE && ftruncate(file, size) == 0);
}

/* No dimension is negative. A file that is too short is lengthened. */
value ml_unix_map(value descriptor, int64_t position, value is_shared, value kind, value layout,
                  value dimensions) {
    /* Emscripten would give a copy of the file. */
    if (ML_IS_WASM)
        return ML_INT(-ENOSYS);
    double wanted = (double)ML_UNTAG(ml_bigarray_element_bytes(kind));
    for (size_t i = 0; i < ML_SIZE(dimensions); i++)
        wanted *= (double)ML_UNTAG(ML_FIELD(dimensions, i));
    bool is_valid = position >= 0 && position <= INT64_MAX / 2;
    if (!is_valid || wanted > (ML_WORD_BITS == 64 ? 0x1p53 : 0x1p31))
        return ML_INT(is_valid ? -ENOMEM : -EINVAL);
    off_t offset = position, skipped = offset % sysconf(_SC_PAGESIZE);
    size_t bytes = wanted > 0 ? (size_t)wanted + (size_t)skipped : 0;
    if (!mapping_grow(ML_C_INT(descriptor), offset + (off_t)wanted))
        return ml_unix_result(-1);
    static char nothing;
    char *start = bytes == 0 ? &nothing
                             : mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                                    is_shared == ML_TRUE ? MAP_SHARED : MAP_PRIVATE,
                                    ML_C_INT(descriptor), offset - skipped);
    if (start == MAP_FAILED)
        return ml_unix_result(-1);
    return ml_bigarray_over(ml_bigarray_owner(mapping_release, start, bytes),
                            bytes == 0 ? start : start + skipped, kind, layout, dimensions);
}
