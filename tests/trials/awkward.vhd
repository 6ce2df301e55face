-- For 2^31 - 1. Its products are right only if each thing that GHDL 2 writes wrongly is mended.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity signs is
  port (input : in signed(7 downto 0); right : out std_logic);
end entity;

architecture rtl of signs is
  signal negative : signed(7 downto 0);
  signal wide     : signed(47 downto 0);
begin
  negative <= input or x"c1";  -- From -63 to -1
  wide     <= resize(negative, 48);
  right    <= '1' when shift_right(negative, to_integer(unsigned(input(1 downto 0)))) < 0 and
                       negative / to_signed(64, 8) = 0 and
                       negative rem to_signed(64, 8) = negative and
                       negative mod to_signed(64, 8) = negative + 64 and
                       abs negative = -negative and minimum(negative, -negative) = negative and
                       maximum(negative, -negative) = -negative and
                       wide + (-3) = wide - 3 else '0';
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity Awkward is
  port (
    CLK, RST, START : in  std_logic;
    A, B            : in  unsigned(30 downto 0);
    DONE            : out std_logic;
    reg             : out unsigned(30 downto 0)
  );
end entity;

architecture rtl of Awkward is
  constant modulus : unsigned(61 downto 0) := resize(x"7fffffff", 62);

  signal wire        : unsigned(61 downto 0) := modulus;
  signal check_right : std_logic;  -- GHDL's own name for that output
  signal chosen      : unsigned(30 downto 0);
begin
  check : entity work.signs port map (input => signed(A(7 downto 0)), right => check_right);

  with B(1 downto 0) select chosen <= B(30 downto 2) & "00" when "00",
                                      B(30 downto 2) & "01" when "01",
                                      B when others;
  reg <= resize(wire mod modulus, 31) when check_right = '1' else (others => '1');

  process (CLK, RST)
  begin
    if RST = '1' then
      DONE <= '0';
      wire <= (others => '0');
    elsif rising_edge(CLK) then
      DONE <= START;
      if START = '1' then
        wire <= A * chosen;
      end if;
    end if;
  end process;
end architecture;
