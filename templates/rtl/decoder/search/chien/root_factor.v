{#- The power of x in Forney's formula that depends on the block's mode. #}

  // Forney's formula multiplies omega by a power of x that depends on where the code's roots end.
  // Omega's terms include that power for the first mode. A block of another mode needs a further
  // power of x, called the root factor here, which is stepped from beat to beat like a term.
{{- parts::by_mode(root_factor.choice, "scan_mode") }}
{%- let symbols_of = v::spread("symbols_of", root_factor.choice.signal.width, d.m) %}
{{- symbols_of }}
{{- parts::declare(root_factor.state) }}
  wire [SYMBOL_W-1:0] root_factor_next;
  wire {{ root_factor.factors.bits() }}symbol_root_factors;

  assign {root_factor_next, symbol_root_factors} = root_factor_step({ {{ root_factor.choice.signal.width }}{ {{ root_factor.state }} } } & {{ symbols_of.of("root_factor_choice") }});
{{- parts::delay(root_factor.ring) }}
{%- call parts::drive(root_factor.state) %}scan_load ? {{ v::hex(d.m, 1) }} : {{ root_factor.ring.to }}{% endcall %}
{%- call parts::stage(root_factor.factors) %}symbol_root_factors{% endcall %}
