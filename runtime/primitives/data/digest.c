/* Message digests: MD5 (RFC 1321) and BLAKE2b (RFC 7693). */
#include "runtime/primitives/data/digest.h"

#include <math.h>

#include "runtime/primitives/common.h"

enum { MD5_STEPS = 64, BLAKE_BLOCK = 128, BLAKE_ROUNDS = 12 };

typedef struct {
    size_t blake_size; /* of the digest in bytes, or 0 for MD5 */
    ml_md5 md5;
    uint64_t blake[8];
    uint64_t length; /* of the blocks mixed in so far */
    /* The last block is held back, since BLAKE2b treats it apart. */
    unsigned char pending[BLAKE_BLOCK];
    size_t pending_length;
} Digest;

/* MD5. */

static ML_LOCAL uint32_t md5_sines[MD5_STEPS];

/* Each step waits for the one before, through `b`. So what does not need `b` is added first. */
#define MD5_STEP(mix, a, b, c, d, step, word, shift)                   \
    ((a) += md5_sines[step] + input[(word) % 16], (a) += mix(b, c, d), \
     (a) = (b) + ((a) << (shift) | (a) >> (32 - (shift))))

/* Step i of a round reads word `first + stride * i`. */
#define MD5_FOUR_STEPS(i, mix, round, first, stride, s0, s1, s2, s3)                        \
    (MD5_STEP(mix, a, b, c, d, 16 * (round) + (i), (first) + (stride) * (i), s0),           \
     MD5_STEP(mix, d, a, b, c, 16 * (round) + (i) + 1, (first) + (stride) * ((i) + 1), s1), \
     MD5_STEP(mix, c, d, a, b, 16 * (round) + (i) + 2, (first) + (stride) * ((i) + 2), s2), \
     MD5_STEP(mix, b, c, d, a, 16 * (round) + (i) + 3, (first) + (stride) * ((i) + 3), s3))

#define MD5_ROUND(...)                                               \
    (MD5_FOUR_STEPS(0, __VA_ARGS__), MD5_FOUR_STEPS(4, __VA_ARGS__), \
     MD5_FOUR_STEPS(8, __VA_ARGS__), MD5_FOUR_STEPS(12, __VA_ARGS__))

#define MD5_F(x, y, z) ((z) ^ ((x) & ((y) ^ (z))))
#define MD5_G(x, y, z) (((y) & ~(z)) + ((x) & (z)))
#define MD5_H(x, y, z) ((x) ^ ((y) ^ (z)))
#define MD5_I(x, y, z) ((y) ^ ((x) | ~(z)))

static void md5_mix(uint32_t *state, const unsigned char *block) {
    uint32_t input[16];
    memcpy(input, block, sizeof input);
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    MD5_ROUND(MD5_F, 0, 0, 1, 7, 12, 17, 22);
    MD5_ROUND(MD5_G, 1, 1, 5, 5, 9, 14, 20);
    MD5_ROUND(MD5_H, 2, 5, 3, 4, 11, 16, 23);
    MD5_ROUND(MD5_I, 3, 0, 7, 6, 10, 15, 21);
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
}

void ml_md5_start(ml_md5 *md5) {
    *md5 = (ml_md5){.state = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476}};
    for (int i = md5_sines[0] ? MD5_STEPS : 0; i < MD5_STEPS; i++)
        md5_sines[i] = (uint32_t)(fabs(sin(i + 1)) * 0x1p32);
}

void ml_md5_add(ml_md5 *md5, const unsigned char *bytes, size_t length) {
    uint64_t bits;
    memcpy(&bits, md5->bits, sizeof bits);
    size_t held = bits / 8 % ML_MD5_BLOCK;
    bits += 8 * (uint64_t)length;
    memcpy(md5->bits, &bits, sizeof bits);
    while (held + length >= ML_MD5_BLOCK) {
        size_t count = ML_MD5_BLOCK - held;
        if (held > 0)
            memcpy(md5->pending + held, bytes, count);
        md5_mix(md5->state, held > 0 ? md5->pending : bytes);
        bytes += count;
        length -= count;
        held = 0;
    }
    memcpy(md5->pending + held, bytes, length);
}

void ml_md5_finish(ml_md5 *md5) {
    static const unsigned char padding[ML_MD5_BLOCK] = {0x80};
    uint64_t bits;
    memcpy(&bits, md5->bits, sizeof bits);
    ml_md5_add(md5, padding, ML_MD5_BLOCK - (bits / 8 + sizeof bits) % ML_MD5_BLOCK);
    ml_md5_add(md5, (const unsigned char *)&bits, sizeof bits);
}

/* BLAKE2b. */

/* The fractions of the square roots of the first eight primes. */
static const uint64_t blake_start[8] = {0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b,
                                        0xa54ff53a5f1d36f1, 0x510e527fade682d1, 0x9b05688c2b3e6c1f,
                                        0x1f83d9abfb41bd6b, 0x5be0cd19137e2179};

/* The order in which each round reads the words of a block, one hexadecimal digit for each. */
static const uint64_t blake_orders[10] = {
    0x0123456789abcdef, 0xea489fd61c02b753, 0xb8c052fdae367194, 0x7931dcbe265a40f8,
    0x905724afe1bc683d, 0x2c6a0b834d75fe19, 0xc51fed4a0763928b, 0xdb7ec13950f4862a,
    0x6fe9b308c2d714a5, 0xa2847615fb9e3cd0};

static uint64_t blake_rotate(uint64_t word, int count) {
    return word >> count | word << (64 - count);
}

/* Mixes the two words that the lowest byte of `order` names into four of `work`. */
ML_INLINE void blake_quarter(uint64_t *work, const uint64_t *input, uint64_t order, int column,
                             int slant) {
    uint64_t *a = &work[column], *b = &work[4 + (column + slant) % 4];
    uint64_t *c = &work[8 + (column + 2 * slant) % 4], *d = &work[12 + (column + 3 * slant) % 4];
    *a += *b + input[order >> 4 & 15];
    *d = blake_rotate(*d ^ *a, 32);
    *c += *d;
    *b = blake_rotate(*b ^ *c, 24);
    *a += *b + input[order & 15];
    *d = blake_rotate(*d ^ *a, 16);
    *c += *d;
    *b = blake_rotate(*b ^ *c, 63);
}

/* The four columns, or with a slant the four diagonals. Constant indices keep `work` in registers.
 */
ML_INLINE void blake_half(uint64_t *work, const uint64_t *input, uint64_t order, int slant) {
    blake_quarter(work, input, order >> 24, 0, slant);
    blake_quarter(work, input, order >> 16, 1, slant);
    blake_quarter(work, input, order >> 8, 2, slant);
    blake_quarter(work, input, order, 3, slant);
}

static void blake_mix(Digest *digest, const unsigned char *block, bool is_last) {
    uint64_t input[16], work[16];
    memcpy(input, block, sizeof input);
    memcpy(work, digest->blake, sizeof digest->blake);
    memcpy(work + 8, blake_start, sizeof blake_start);
    work[12] ^= digest->length;
    work[14] ^= is_last ? UINT64_MAX : 0;
    for (int round = 0; round < BLAKE_ROUNDS; round++) {
        blake_half(work, input, blake_orders[round % 10] >> 32, 0);
        blake_half(work, input, blake_orders[round % 10], 1);
    }
    for (int i = 0; i < 8; i++)
        digest->blake[i] ^= work[i] ^ work[i + 8];
}

/* Either. */

static void digest_start(Digest *digest, value algorithm) {
    *digest = (Digest){.blake_size = (size_t)ML_UNTAG(algorithm)};
    ml_md5_start(&digest->md5);
    memcpy(digest->blake, blake_start, sizeof blake_start);
    digest->blake[0] ^= 0x01010000 | digest->blake_size;
}

static void digest_add(Digest *digest, const unsigned char *bytes, size_t length) {
    if (digest->blake_size == 0) {
        ml_md5_add(&digest->md5, bytes, length);
        return;
    }
    while (length > 0) {
        if (digest->pending_length == BLAKE_BLOCK) {
            digest->length += BLAKE_BLOCK;
            digest->pending_length = 0;
            blake_mix(digest, digest->pending, false);
        }
        size_t room = BLAKE_BLOCK - digest->pending_length, count = length < room ? length : room;
        memcpy(digest->pending + digest->pending_length, bytes, count);
        digest->pending_length += count;
        bytes += count;
        length -= count;
    }
}

static value digest_finish(Digest *digest) {
    if (digest->blake_size == 0) {
        ml_md5_finish(&digest->md5);
        return ml_copy_bytes(digest->md5.state, sizeof digest->md5.state);
    }
    memset(digest->pending + digest->pending_length, 0, BLAKE_BLOCK - digest->pending_length);
    digest->length += digest->pending_length;
    blake_mix(digest, digest->pending, true);
    return ml_copy_bytes(digest->blake, digest->blake_size);
}

value ml_digest_string(value algorithm, value string, value start, value length) {
    Digest digest;
    digest_start(&digest, algorithm);
    digest_add(&digest, ML_BYTES(string) + ML_UNTAG(start), (size_t)ML_UNTAG(length));
    return digest_finish(&digest);
}

value ml_md5_string(value string, value start, value length) {
    return ml_digest_string(ML_INT(0), string, start, length);
}

/* A digest in progress is an abstract block, so that the library can read its input in parts. */

value ml_digest_begin(value algorithm) {
    value state = ml_alloc(sizeof(Digest) / sizeof(value), ML_ABSTRACT_TAG);
    Digest digest;
    digest_start(&digest, algorithm);
    memcpy(ML_BYTES(state), &digest, sizeof digest);
    return state;
}

value ml_digest_more(value state, value bytes, value length) {
    Digest digest;
    memcpy(&digest, ML_BYTES(state), sizeof digest);
    digest_add(&digest, ML_BYTES(bytes), (size_t)ML_UNTAG(length));
    memcpy(ML_BYTES(state), &digest, sizeof digest);
    return ML_UNIT;
}

value ml_digest_end(value state) {
    Digest digest;
    memcpy(&digest, ML_BYTES(state), sizeof digest);
    return digest_finish(&digest);
}
