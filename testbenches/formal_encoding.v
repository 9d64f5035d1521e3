{#- Any message, and its codeword by the code's definition. #}

  // Multiplies each symbol by a bit matrix. CCSDS codes need this to convert to and from the dual basis.
  function [N*M-1:0] convert;
    input [N*M-1:0] symbols;
    input [M*M-1:0] columns;
    integer at;
    begin
      convert = 0;
      for (at = 0; at < N*M; at = at + 1) begin
        if (symbols[at]) convert[at/M*M +: M] = convert[at/M*M +: M] ^ columns[at%M*M +: M];
      end
    end
  endfunction

  // The codeword of a message: {% if code.form == Form::Systematic %}the multiple of g(x) that starts with the message{% else %}the message times g(x){% endif %}.
  function [N*M-1:0] multiple;
    input [K*M-1:0] symbols;
    reg [M-1:0] digit;
    integer power, tap;
    begin
      multiple = 0;
      for (power = K - 1; power >= 0; power = power - 1) begin
        digit = symbols[power*M +: M]{% if code.form == Form::Systematic %} ^ multiple[(power+N-K)*M +: M]{% endif %};
        for (tap = 0; tap <= N - K; tap = tap + 1) begin
          multiple[(power+tap)*M +: M] = multiple[(power+tap)*M +: M] ^ times(digit, G[tap*M +: M]);
        end
      end
    end
  endfunction

  // The prover considers every value of a register that is marked anyconst.
  (* anyconst *) reg [K*M-1:0] sent_message;
{%- if let Some(basis) = basis %}
  wire [N*M-1:0] plain = convert(multiple(convert(sent_message, {{ v::hex(64, basis[1]) }})), {{ v::hex(64, basis[0]) }});
{%- else %}
  wire [N*M-1:0] plain = multiple(sent_message);
{%- endif %}
  wire [N*M-1:0] offset = plain ^ {{ v::hex(code.n * code.m(), code.parity_xor) }};
  wire [SENT*M-1:0] sent_word = {% if code.extend %}{offset, {% if code.odd_parity %}~{% endif %}^offset}{% else %}offset{% endif %};
