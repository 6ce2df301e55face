if(NOT FFM2_SIM)
  return()
endif()

add_library(coprocessor_player STATIC player.c script.c)
target_link_libraries(coprocessor_player PUBLIC PkgConfig::GMP PkgConfig::CHECK)

# Linked with a table of models that have TRACE, this is a program that benches the one it is told.
add_library(coprocessor_bench OBJECT test_commands.c)
target_link_libraries(coprocessor_bench PUBLIC ffm2_test_main coprocessor_player)

add_executable(test_coprocessor)
target_link_libraries(test_coprocessor PRIVATE coprocessor_bench ffm2_sim_module_table)
add_executable(test_small_coprocessor)
target_link_libraries(test_small_coprocessor PRIVATE coprocessor_bench sim_small_table)
foreach(core fast paper wide)
  foreach(prime IN LISTS FFM2_SIKE_PRIMES)
    set(program test_coprocessor)
    if("${core}.${prime}" STREQUAL fast.p434)
      set(program test_small_coprocessor)
    endif()
    ffm2_test(NAME coprocessor.${core}.${prime} LABEL coprocessor
              COMMAND ${program} ${core} ${prime})
  endforeach()
endforeach()

# The simulator has the plain form. This is the one in digits, around a core that compiles quickly.
ffm2_model(digits_p434 SETTING digits CORE ${FFM2_CORE_custom} PRIME p434 TILED TRACE OPTIMIZE -O1
           SOURCES "${PROJECT_SOURCE_DIR}/rtl/example/ffm2_custom_core.sv")
ffm2_model_table(digits_table digits_p434)
add_executable(test_digits)
target_link_libraries(test_digits PRIVATE coprocessor_bench digits_table)
ffm2_test(NAME coprocessor.digits.p434 LABEL coprocessor COMMAND test_digits digits p434)

foreach(prime minus431 plus433 p383 p771)
  set(inverter TOP inverter_bench PRIME ${prime}
               SOURCES ${FFM2_RTL_coprocessor} inverter_bench.sv)
  ffm2_lint_rtl(inverter-${prime} ${inverter})
  ffm2_verilate(inverter_${prime}_model ${inverter} PREFIX Vclocked OPTIMIZE -O1)
  add_executable(inverter_${prime} ../core/clock_main.cpp)
  target_link_libraries(inverter_${prime} PRIVATE inverter_${prime}_model)
  ffm2_test(NAME coprocessor.inverter.${prime} LABEL coprocessor COMMAND inverter_${prime})
endforeach()

# Its memory has banks, which the simulator's has not.
set(echo TOP runner_echo PRIME p434 TILED SOURCES ${FFM2_RTL_axi} runner_echo.sv)
ffm2_lint_rtl(runner ${echo})
ffm2_model(runner_echo SETTING echo CORE 0 ${echo} TRACE OPTIONS --trace-max-array 64 OPTIMIZE -O1)
ffm2_model_table(runner_table runner_echo)
ffm2_check_program(test_runner SOURCES test_runner.c runner_model.c
                   LIBRARIES coprocessor_player ffm2_driver runner_table)
ffm2_test(NAME coprocessor.runner LABEL coprocessor COMMAND test_runner)

# Yosys must accept the RTL and read it as Verilator does, so its netlist runs the bench too.
find_program(FFM2_YOSYS yosys)
if(NOT FFM2_YOSYS)
  ffm2_test(NAME coprocessor.yosys.p434 LABEL coprocessor
            COMMAND sh -c "echo skipped: Yosys is not installed && exit ${FFM2_SKIP}")
  return()
endif()

ffm2_prime_file(package p434)
set(sources "${package}" ${FFM2_RTL_coprocessor})
add_custom_command(OUTPUT netlist.v
                   COMMAND "${FFM2_YOSYS}" -q -f "verilog -sv -defer -DFFM2_PLAIN" ${sources}
                           -s "${CMAKE_CURRENT_SOURCE_DIR}/netlist.ys"
                   DEPENDS ${sources} ffm2_prime_p434 netlist.ys VERBATIM)
ffm2_model(yosys_p434 SETTING yosys CORE ${FFM2_CORE_fast} PRIME p434 TOP netlist TRACE OPTIMIZE -O0
           SOURCES "${CMAKE_CURRENT_BINARY_DIR}/netlist.v" OPTIONS -Wno-lint -Wno-UNOPTFLAT)
ffm2_model_table(yosys_table yosys_p434)
add_executable(test_netlist)
target_link_libraries(test_netlist PRIVATE coprocessor_bench yosys_table)
ffm2_test(NAME coprocessor.yosys.p434 LABEL coprocessor COMMAND test_netlist yosys p434)
