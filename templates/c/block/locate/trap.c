// A polynomial over the bits 0 and 1 is kept in an array of limbs. Bit i is the coefficient of x^i.
typedef {{ trap.generator.element() }} limb;

#define LIMB_BITS {{ trap.limb_bits }}u
#define LIMBS {{ trap.generator.rows() }}u

// The generator polynomial, shifted right by one bit.
{{ trap.generator }}

// Whether a polynomial has no ones beyond its lowest MOST_ERRORS bits.
static bool is_short(const limb *polynomial) {
  for (unsigned i = LIMBS - 1; i > MOST_ERRORS / LIMB_BITS; i--) {
    if (polynomial[i] != 0) return false;
  }
  return polynomial[MOST_ERRORS / LIMB_BITS] >> (MOST_ERRORS % LIMB_BITS) == 0;
}

// Divides a polynomial by x, modulo the generator.
static void step_back(limb *polynomial) {
  const limb mask = (polynomial[0] & 1u) ? (limb)-1 : 0;
  limb carry = 0;
  for (unsigned i = LIMBS; i-- > 0;) {
    const limb old = polynomial[i];
    polynomial[i] = (limb)((old >> 1 | carry) ^ ({{ load("GENERATOR[i]") }} & mask));
    carry = (limb)(old << (LIMB_BITS - 1));
  }
}

// Error trapping. Each division of the difference by x has the same effect as moving the errors one
// place towards the end of the codeword. Once they have reached the end, the difference is the errors.
static bool locate(const uint8_t *difference, size_t bits, error_list *errors) {
  limb pattern[LIMBS] = {0};
  for (unsigned i = 0; i < PARITY_BITS; i++) {
    const limb bit = (limb)get_bit(difference, PARITY_BITS - 1 - i);
    pattern[i / LIMB_BITS] |= (limb)(bit << (i % LIMB_BITS));
  }
  for (size_t start = 0; start < bits; start++, step_back(pattern)) {
    if (!is_short(pattern) || (pattern[0] & 1u) == 0) continue;
{%- if code.most_changes() == 1 %}
    errors->place[errors->count++] = (place_type)start;
    return true;
{%- else %}
    bool fits = true;
    errors->count = 0;
    for (unsigned i = 0; i < MOST_ERRORS; i++) {
      if ((pattern[i / LIMB_BITS] & (limb)1 << (i % LIMB_BITS)) == 0) continue;
      size_t place = start + i;
{%- if code.cyclic %}
      // In a codeword of the full length, a burst may go round from the last bit to the first.
      if (bits == MESSAGE_BITS + PARITY_BITS) place %= bits;
{%- endif %}
      fits = fits && place < bits;
      errors->place[errors->count++] = (place_type)place;
    }
    if (fits) return true;
{%- endif %}
  }
  return false;
}
