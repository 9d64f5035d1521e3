{#- The geometric series that is the numerator in Horiguchi and Koetter's formula. #}

  // The geometric series is the numerator of the error value. Its first term is in_gamma times
  // lambda's constant term. Each later term is the previous term times in_ratio.
{{- parts::declare(formula.state) }}
  wire [SYMBOL_W-1:0] series_term;
  wire [2*SYMBOL_W-1:0] series_next = { {{ formula.state }}[2*SYMBOL_W +: SYMBOL_W], series_term};
{{- parts::delay(formula.ring) }}
  wire [2*SYMBOL_W-1:0] ratio_and_term = scan_load ? {in_ratio, in_gamma} : {{ formula.ring.to }};
  wire [SYMBOL_W-1:0] series_factor = scan_load ? in_lambda[0 +: SYMBOL_W] : {{ formula.ring.to }}[SYMBOL_W +: SYMBOL_W];
{%- call parts::drive(formula.state) %}{ratio_and_term, series_factor}{% endcall %}

  {{ c.name }}_{{ forney.multiplier }} u_series (.a({{ formula.state }}[0 +: SYMBOL_W]), .b({{ formula.state }}[SYMBOL_W +: SYMBOL_W]), .y(series_term));
