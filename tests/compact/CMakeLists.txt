if(NOT FFM2_SIM)
  return()
endif()

set(board ${FFM2_RTL_ulx3s} EHXPLLL.sv)
set(uart ${FFM2_RTL_ulx3s} uart_echo.sv)
list(FILTER uart INCLUDE REGEX "uart_[a-z]+\\.sv$")
ffm2_lint_rtl(ulx3s TOP ffm2_ulx3s PRIME p751 SOURCES ${board})
ffm2_lint_rtl(uart TOP uart_echo PRIME p751 SOURCES ${uart})

# With a waveform that shows the wipe of the registers.
ffm2_model(compact_p751 SETTING compact CORE 2 PRIME p751 TOP ffm2_compact_coprocessor TRACE
           SOURCES ${FFM2_RTL_compact} OPTIONS --trace-max-array 1024 OPTIMIZE -O1)
ffm2_model_table(compact_table compact_p751)
add_executable(test_compact)
target_link_libraries(test_compact PRIVATE coprocessor_bench compact_table)
ffm2_test(NAME coprocessor.compact.p751 LABEL compact COMMAND test_compact compact p751)

ffm2_verilate(uart_pins TOP uart_echo PRIME p751 PREFIX Vpins SOURCES ${uart} OPTIMIZE -O0)
ffm2_check_program(test_uart SOURCES test_uart.c adapter.c pins.cpp LIBRARIES uart_pins)
ffm2_test(NAME ulx3s.uart LABEL compact COMMAND test_uart)

ffm2_prime_file(package p751)
ffm2_test(NAME ulx3s.yosys LABEL compact
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/yosys_accepts.sh" "${package}")

# Nothing here is wide enough to compile slowly when expanded, and so it runs several times faster.
ffm2_verilate(ulx3s_pins TOP ffm2_ulx3s PRIME p751 PREFIX Vpins SOURCES ${board}
              OPTIONS --expand-limit 8)
ffm2_check_program(test_ulx3s SOURCES test_board.c adapter.c cable.c pins.cpp
                   LIBRARIES ulx3s_pins ffm2_vectors PkgConfig::GMP)
ffm2_test(NAME ulx3s.board LABEL compact COMMAND test_ulx3s)
ffm2_test(NAME ulx3s.official_vector LABEL compact COMMAND test_ulx3s vector)
