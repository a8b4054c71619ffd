/* MD5, as RFC 1321 defines it, for Digest. */
#include <math.h>

#include "runtime/primitives/channel.h"
#include "runtime/primitives/common.h"

enum { MD5_BLOCK = 64, MD5_STEPS = 64, MD5_CHUNK = 64 * MD5_BLOCK };

typedef struct {
    uint32_t words[4];
    uint64_t length;
} Md5;

static uint32_t md5_sines[MD5_STEPS];

static Md5 md5_start(void) {
    for (int i = md5_sines[0] ? MD5_STEPS : 0; i < MD5_STEPS; i++)
        md5_sines[i] = (uint32_t)(fabs(sin(i + 1)) * 0x1p32);
    return (Md5){{0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476}, 0};
}

#define MD5_STEP(mix, a, b, c, d, step, word, shift)             \
    ((a) += mix(b, c, d) + md5_sines[step] + input[(word) % 16], \
     (a) = (b) + ((a) << (shift) | (a) >> (32 - (shift))))

/* Step i of a round reads word `first + stride * i`. */
#define MD5_ROUND(mix, round, first, stride, s0, s1, s2, s3)                               \
    for (int i = 0; i < 16; i += 4) {                                                      \
        MD5_STEP(mix, a, b, c, d, 16 * (round) + i, (first) + (stride)*i, s0);             \
        MD5_STEP(mix, d, a, b, c, 16 * (round) + i + 1, (first) + (stride) * (i + 1), s1); \
        MD5_STEP(mix, c, d, a, b, 16 * (round) + i + 2, (first) + (stride) * (i + 2), s2); \
        MD5_STEP(mix, b, c, d, a, 16 * (round) + i + 3, (first) + (stride) * (i + 3), s3); \
    }

#define MD5_F(x, y, z) ((z) ^ ((x) & ((y) ^ (z))))
#define MD5_G(x, y, z) MD5_F(z, x, y)
#define MD5_H(x, y, z) ((x) ^ (y) ^ (z))
#define MD5_I(x, y, z) ((y) ^ ((x) | ~(z)))

static void md5_add_blocks(Md5 *md5, const unsigned char *bytes, size_t count) {
    md5->length += count * MD5_BLOCK;
    for (; count > 0; count--, bytes += MD5_BLOCK) {
        uint32_t input[16];
        memcpy(input, bytes, sizeof input);
        uint32_t a = md5->words[0], b = md5->words[1], c = md5->words[2], d = md5->words[3];
        MD5_ROUND(MD5_F, 0, 0, 1, 7, 12, 17, 22)
        MD5_ROUND(MD5_G, 1, 1, 5, 5, 9, 14, 20)
        MD5_ROUND(MD5_H, 2, 5, 3, 4, 11, 16, 23)
        MD5_ROUND(MD5_I, 3, 0, 7, 6, 10, 15, 21)
        md5->words[0] += a;
        md5->words[1] += b;
        md5->words[2] += c;
        md5->words[3] += d;
    }
}

/* Adds the last bytes of the message, and gives the digest. */
static value md5_finish(Md5 *md5, const unsigned char *bytes, size_t length) {
    size_t rest = length % MD5_BLOCK;
    md5_add_blocks(md5, bytes, length / MD5_BLOCK);
    uint64_t bits = (md5->length + rest) * 8;
    unsigned char tail[2 * MD5_BLOCK] = {0};
    size_t blocks = rest + sizeof bits < MD5_BLOCK ? 1 : 2;
    memcpy(tail, bytes + length - rest, rest);
    tail[rest] = 0x80;
    memcpy(tail + blocks * MD5_BLOCK - sizeof bits, &bits, sizeof bits);
    md5_add_blocks(md5, tail, blocks);
    return ml_copy_bytes(md5->words, sizeof md5->words);
}

value ml_md5_string(value string, value start, value length) {
    Md5 md5 = md5_start();
    return md5_finish(&md5, ML_BYTES(string) + ML_UNTAG(start), (size_t)ML_UNTAG(length));
}

value ml_md5_channel(value channel, value length) {
    Md5 md5 = md5_start();
    bool reads_all = ML_UNTAG(length) < 0;
    unsigned char chunk[MD5_CHUNK];
    for (;;) {
        uint64_t missing = reads_all ? MD5_CHUNK : (uint64_t)ML_UNTAG(length) - md5.length;
        ptrdiff_t count = ml_channel_get(channel, chunk, missing < MD5_CHUNK ? missing : MD5_CHUNK);
        if (count < 0)
            return ML_RAISED;
        if (count < MD5_CHUNK)
            return reads_all || (uint64_t)count == missing ? md5_finish(&md5, chunk, (size_t)count)
                                                           : ml_raise(ML_EXCEPTION(End_of_file));
        md5_add_blocks(&md5, chunk, MD5_CHUNK / MD5_BLOCK);
    }
}
