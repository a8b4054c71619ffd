/* Pushing and plugging frames. */
#include "semantics/machines/frame.h"

#include "support/memory.h"

Frame *frame_push(const Frame *rest, FrameKind kind, const Term *term) {
    return MAKE(Frame, .kind = kind, .depth = frame_depth(rest) + 1, .term = term, .rest = rest);
}

Frame *frame_advance(const Frame *top, FrameKind kind, const Term *value) {
    return frame_push(top->rest, kind, term_with_part(top->term, 0, value));
}

int frame_depth(const Frame *stack) {
    return stack == NULL ? 0 : stack->depth;
}

int frame_hole(FrameKind kind) {
    return kind == FRAME_PLUS_RIGHT || kind == FRAME_ARITHMETIC_RIGHT || kind == FRAME_PAIR_RIGHT ||
           kind == FRAME_ARGUMENT || kind == FRAME_SET;
}

const Term *frame_plug(const Frame *frame, const Term *filling) {
    return term_with_part(frame->term, frame_hole(frame->kind), filling);
}

Focus focus_widen(Focus focus, int depth) {
    while (focus.context != NULL && focus.context->depth > depth)
        focus = (Focus){focus.context->rest, frame_plug(focus.context, focus.term)};
    return focus;
}
