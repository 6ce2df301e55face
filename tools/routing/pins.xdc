# Any three pins of an xc7a200tfbg484, of which the first can take a clock.
set_property LOC R4 [get_ports clk_i]
set_property IOSTANDARD LVCMOS33 [get_ports clk_i]
set_property LOC V18 [get_ports data_i]
set_property IOSTANDARD LVCMOS33 [get_ports data_i]
set_property LOC AA19 [get_ports data_o]
set_property IOSTANDARD LVCMOS33 [get_ports data_o]
