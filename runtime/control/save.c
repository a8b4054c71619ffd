/* Saving frames. As a stop unwinds the C stack, each function on it turns its live variables into a
 * record here. The trampoline then moves the records to the stack of the running fiber. */
#include <stdarg.h>

#include "runtime/control/trampoline.h"

ML_LOCAL ml_words ml_saved_frames;

ML_INLINE value *new_frame(const ml_site *site, size_t count) {
    if (ML_UNLIKELY(ml_saved_frames.capacity - ml_saved_frames.count <= count))
        ml_words_grow(&ml_saved_frames, count + 1);
    value *frame = ml_saved_frames.words + ml_saved_frames.count;
    ml_saved_frames.count += count + 1;
    frame[0] = (value)site;
    return frame + 1;
}

/* Whether the function at `site` must save its frame, rather than pass an exception on. An
 * exception passes through far more frames than a stop, so its path is the straight one. */
ML_INLINE bool must_save(const ml_site *site, ml_result result) {
    if (ML_UNLIKELY(ML_HP(result) != NULL)) {
        ml_stop(ML_HP(result), ML_REQUEST_RETURN, ML_WORD(result));
    } else if (ML_UNLIKELY(ML_WORD(result) == 0)) {
        return true;
    } else if (ML_UNLIKELY(site->flags & ML_SITE_HANDLES)) {
        ml_stop(ml_hp, ML_REQUEST_RAISE, ML_WORD(result));
    } else {
        ml_trace_add(site->place);
        return false;
    }
    return true;
}

ML_INLINE ml_result save_few(const ml_site *site, ml_result result, size_t count, value a, value b,
                             value c) {
    if (!must_save(site, result))
        return result;
    value *words = new_frame(site, count);
    if (count > 0)
        words[0] = a;
    if (count > 1)
        words[1] = b;
    if (count > 2)
        words[2] = c;
    return ML_RESULT(0, NULL);
}

ml_result ml_save0(const ml_site *site, ml_result result) {
    return save_few(site, result, 0, 0, 0, 0);
}

ml_result ml_save1(const ml_site *site, ml_result result, value a) {
    return save_few(site, result, 1, a, 0, 0);
}

ml_result ml_save2(const ml_site *site, ml_result result, value a, value b) {
    return save_few(site, result, 2, a, b, 0);
}

ml_result ml_save3(const ml_site *site, ml_result result, value a, value b, value c) {
    return save_few(site, result, 3, a, b, c);
}

ml_result(ml_save)(const ml_site *site, ml_result result, ...) {
    if (!must_save(site, result))
        return result;
    size_t count = ml_frame_words(site) - 1;
    value *words = new_frame(site, count);
    va_list live;
    va_start(live, result);
    for (size_t i = 0; i < count; i++)
        words[i] = va_arg(live, value);
    va_end(live);
    return ML_RESULT(0, NULL);
}

void ml_save_words(const ml_site *site, const value *words) {
    size_t count = ml_frame_words(site) - 1;
    memcpy(new_frame(site, count), words, count * sizeof(value));
}

ml_result ml_save_shared(const ml_site *site, ml_result result, const void *words) {
    if (!must_save(site, result))
        return result;
    ml_save_words(site, words);
    return ML_RESULT(0, NULL);
}
