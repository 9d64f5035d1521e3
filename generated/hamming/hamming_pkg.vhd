-- The modules of hamming as VHDL components. Written by cyclogen; yours to use freely.

library ieee;
use ieee.std_logic_1164.all;

package hamming_pkg is

  -- systematic, dividing by g(x)
  component hamming_encoder
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(0 downto 0);
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(0 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

  -- remainder of the received word by g(x)
  component hamming_syndrome
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(0 downto 0);
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(2 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

  -- Meggitt decoder with 1 pattern
  component hamming_decoder
    port (
      clk : in std_logic;
      rst : in std_logic;
      s_axis_tdata : in std_logic_vector(0 downto 0);
      s_axis_tvalid : in std_logic;
      s_axis_tready : out std_logic;
      m_axis_tdata : out std_logic_vector(0 downto 0);
      m_axis_tuser : out std_logic_vector(1 downto 0);
      m_axis_tlast : out std_logic;
      m_axis_tvalid : out std_logic;
      m_axis_tready : in std_logic
    );
  end component;

  -- y = a + b in GF(2^3)
  component hamming_gf_add
    port (
      a : in std_logic_vector(2 downto 0);
      b : in std_logic_vector(2 downto 0);
      y : out std_logic_vector(2 downto 0)
    );
  end component;

  -- y = a b in GF(2^3) on 0xb
  component hamming_gf_mul
    port (
      a : in std_logic_vector(2 downto 0);
      b : in std_logic_vector(2 downto 0);
      y : out std_logic_vector(2 downto 0)
    );
  end component;

end package;
