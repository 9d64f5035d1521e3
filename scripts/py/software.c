/* The loops in which software.py times other people's libraries, so that no call from Python is
   counted. Each works from one buffer of whole blocks into another. A decoder may change its input,
   and returns the blocks that it could not correct. */
#include <fec.h>
#include <stdint.h>
#include <string.h>

enum { RS_N = 255, RS_K = 223 };

int rs_encode(uint8_t *in, uint8_t *out, size_t blocks) {
  for (; blocks > 0; blocks--, in += RS_K, out += RS_N) {
    memcpy(out, in, RS_K);
    encode_rs_8(in, out + RS_K, 0);
  }
  return 0;
}

int rs_decode(uint8_t *in, uint8_t *out, size_t blocks) {
  int failures = 0;
  for (; blocks > 0; blocks--, in += RS_N, out += RS_K) {
    failures += decode_rs_8(in, NULL, 0, 0) < 0;
    memcpy(out, in, RS_K);
  }
  return failures;
}

/* Linux's functions, from the Python module bchlib, which has no header for them. */
enum { SECTOR = 512, ECC = 13, BCH_T = 8 };
void bch_encode(void *bch, const uint8_t *data, unsigned length, uint8_t *ecc);
int bch_decode(void *bch, const uint8_t *data, unsigned length, const uint8_t *received,
               const uint8_t *computed, const unsigned *syndromes, unsigned *places);

int nand_encode(uint8_t *in, uint8_t *out, size_t blocks, void *bch) {
  for (; blocks > 0; blocks--, in += SECTOR, out += SECTOR + ECC) {
    memcpy(out, in, SECTOR);
    memset(out + SECTOR, 0, ECC);
    bch_encode(bch, in, SECTOR, out + SECTOR);
  }
  return 0;
}

int nand_decode(uint8_t *in, uint8_t *out, size_t blocks, void *bch) {
  int failures = 0;
  for (; blocks > 0; blocks--, in += SECTOR + ECC, out += SECTOR) {
    unsigned places[BCH_T];
    int count = bch_decode(bch, in, SECTOR, in + SECTOR, NULL, NULL, places);
    failures += count < 0;
    for (int at = 0; at < count; at++) in[places[at] / 8] ^= 1 << places[at] % 8;
    memcpy(out, in, SECTOR);
  }
  return failures;
}

/* One frame of this many message bytes, which ends with the six zeros that empty the register. */
int viterbi_decode(uint8_t *in, uint8_t *out, size_t bytes, void *viterbi) {
  init_viterbi27(viterbi, 0);
  update_viterbi27_blk(viterbi, in, 8 * bytes + 6);
  return chainback_viterbi27(viterbi, out, 8 * bytes, 0);
}
