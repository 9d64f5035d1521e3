// The decoder works in three steps. The syndromes are the values of the difference, as a polynomial, at
// the generator's roots. From them comes the locator, a polynomial that has one root for each wrong
// {{ unit }}. Each of those roots then gives a place.
{%- if !code.is_binary() %} Forney's formula gives the value of the error there.{% endif %}

// The Berlekamp-Massey algorithm, which finds the shortest locator that explains `count` syndromes.
// Returns the locator's degree, or -1 if that would exceed `most`.
{%- if algebra.has_unknowns %} On entry, `locator` has the roots of the `known` erasures.
{%- else %} On entry, `locator` is the constant 1.{% endif %}
static int find_locator(const element *syndromes, unsigned count, {% if algebra.has_unknowns %}unsigned known, {% endif %}unsigned most, element *locator) {
  element previous[MOST_PLACES + 1];  // The locator before its degree last grew
  element scale = ONE;  // The inverse of the discrepancy that made it grow
  unsigned gap = 1;  // The syndromes since then
  unsigned degree = {{ algebra.known() }};
  for (unsigned j = 0; j <= MOST_PLACES; j++) previous[j] = locator[j];
{%- if algebra.stride() == 2 %}
  // In this binary code, the discrepancy of every second syndrome is always zero.
  for (unsigned i = 0; i < count; i += 2, gap += 2) {
{%- else %}
  for (unsigned i = {{ algebra.known() }}; i < count; i++, gap++) {
{%- endif %}
    element discrepancy = 0;
    for (unsigned j = 0; j <= degree; j++) discrepancy ^= multiply(locator[j], syndromes[i - j]);
    if (discrepancy == 0) continue;

    const element factor = multiply(discrepancy, scale);
    const bool grows = 2 * degree <= i{{ algebra.plus_known() }};
    if (grows) degree = i + 1{{ algebra.plus_known() }} - degree;
    if (degree > most) return -1;
    for (unsigned j = degree + 1; j-- > 0;) {
      const element old = locator[j];
      if (j >= gap) locator[j] ^= multiply(factor, previous[j - gap]);
      if (grows) previous[j] = old;
    }
    if (grows) {
      scale = inverse(discrepancy);
      gap = 0;
    }
  }
  return (int)degree;
}

{% if algebra.splits %}
{% include "c/block/locate/trace.c" %}
{% else %}
{% include "c/block/locate/chien.c" %}
{% endif %}

{% if code.is_binary() %}
{% include "c/block/locate/bch.c" %}
{% else %}
{% include "c/block/locate/reed_solomon.c" %}
{% endif %}
