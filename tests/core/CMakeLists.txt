if(NOT FFM2_SIM)
  return()
endif()

ffm2_prime(plus253 737 126 74 1)  # Of the +1 form, with an odd f, and both bounds met exactly
ffm2_prime(minus431 1 4 3 -1)
ffm2_prime(plus433 1 4 3 1)

# core_model(core prime Core [options of ffm2_verilate]): adds CORE.PRIME to the benches' models.
function(core_model core prime parameter)
  ffm2_bench_model(${core} ${prime} PARAMETERS Core=${parameter} ${ARGN})
endfunction()

# test_core has every model. So that only the slow tests build them all, the others take a program
# with fewer. A custom core stays with the one that docs/own-multiplier.md builds.
set(few core_faulty_p751 core_unruly_minus431)
macro(core_bench core prime)
  core_model(${core} ${prime} ${ARGN})
  set(program test_core)
  if(NOT "core.${core}.${prime}" MATCHES "${FFM2_slow_TESTS}|custom")
    set(program test_few_cores)
    list(APPEND few core_${core}_${prime})
  endif()
  ffm2_test(NAME core.${core}.${prime} LABEL core COMMAND ${program} ${core}.${prime})
endmacro()

foreach(core paper fast)
  foreach(prime ${FFM2_SIKE_PRIMES} ${FFM2_OTHER_PRIMES} plus253 minus431 plus433)
    core_bench(${core} ${prime} ${FFM2_CORE_${core}})
    ffm2_lint_rtl(${core}-${prime} TOP ffm2_core PRIME ${prime}
                  PARAMETERS Core=${FFM2_CORE_${core}} TILED)
  endforeach()
  core_bench(${core}_tiled p751 ${FFM2_CORE_${core}} TILED)
endforeach()
# p503's quotient has the fewest bits after its point that the fast core allows.
core_bench(fast_square_tiles p503 ${FFM2_CORE_fast} TILED OPTIONS -DFFM2_SQUARE_TILES)

# The wide core differs from the fast one only in its control. Its names give the count of cores.
core_bench(wide3 p751 ${FFM2_CORE_wide})
foreach(cores 2 7)
  core_bench(wide${cores} minus431 ${FFM2_CORE_wide} Cores=${cores})
  ffm2_lint_rtl(wide${cores} TOP ffm2_core PRIME minus431
                PARAMETERS Core=${FFM2_CORE_wide} Cores=${cores} TILED)
endforeach()

set(example "${PROJECT_SOURCE_DIR}/rtl/example/ffm2_custom_core.sv")
core_bench(example p751 ${FFM2_CORE_custom} SOURCES "${example}")
core_bench(example plus433 ${FFM2_CORE_custom} SOURCES "${example}")
ffm2_lint_rtl(example TOP ffm2_core PRIME p751 PARAMETERS Core=${FFM2_CORE_custom}
              SOURCES "${example}")

if(FFM2_CUSTOM_CORE)
  foreach(prime IN LISTS FFM2_CUSTOM_PRIMES)
    core_bench(custom ${prime} ${FFM2_CORE_custom} SOURCES ${FFM2_CUSTOM_CORE_SOURCES} TRACE)
  endforeach()
endif()

# The benches must notice each planted fault.
core_model(faulty p751 ${FFM2_CORE_custom} SOURCES faulty/ffm2_custom_core.sv)
core_model(unruly minus431 ${FFM2_CORE_custom} SOURCES unruly/ffm2_custom_core.sv TRACE)
ffm2_lint_rtl(faulty TOP ffm2_core PRIME p751 PARAMETERS Core=${FFM2_CORE_custom}
              SOURCES faulty/ffm2_custom_core.sv)
ffm2_lint_rtl(unruly TOP ffm2_core PRIME minus431 PARAMETERS Core=${FFM2_CORE_custom}
              SOURCES unruly/ffm2_custom_core.sv)

function(core_catches name model case message)
  ffm2_test(NAME core.catches.${name} LABEL core
            COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/fails_with.sh" "${message}"
                    env CK_RUN_CASE=${case} $<TARGET_FILE:test_few_cores> ${model})
endfunction()
core_catches(wrong_product faulty.p751 random "wrong product")
core_catches(withdrawn_result unruly.minus431 stalls "withdrawn")
core_catches(data_after_reset unruly.minus431 wipe "left data behind")
core_catches(timing_leak unruly.minus431 timing "depends on the operands")

ffm2_bench_programs(test_core core_cycles)
ffm2_bench_programs(test_few_cores few_core_cycles ${few})
# One listing of each source is enough for clang-tidy.
set_target_properties(test_few_cores test_few_cores_bench few_core_cycles PROPERTIES
                      EXPORT_COMPILE_COMMANDS OFF)

# A program from a SystemVerilog module whose only port is clk_i.
function(clocked_program top prime source)
  ffm2_verilate(${top}_model TOP ${top} PRIME ${prime} PREFIX Vclocked SOURCES "${source}"
                OPTIMIZE -O1 ${ARGN})
  ffm2_lint_rtl(${top} TOP ${top} PRIME ${prime} SOURCES "${source}" ${ARGN})
  add_executable(${top} clock_main.cpp)
  target_link_libraries(${top} PRIVATE ${top}_model)
endfunction()

clocked_program(product_bench p751 product_bench.sv TILED)
ffm2_test(NAME core.products LABEL core COMMAND product_bench)
clocked_program(adder_bench p751 adder_bench.sv)
ffm2_test(NAME core.adders LABEL core COMMAND adder_bench)
clocked_program(modular_adder_bench plus433 modular_adder_bench.sv)
ffm2_test(NAME core.modular_adders LABEL core COMMAND modular_adder_bench)

clocked_program(pipeline_trace p751 "${PROJECT_SOURCE_DIR}/tools/synthesis/pipeline_trace.sv")
set(picture "${CMAKE_CURRENT_SOURCE_DIR}/pipeline_picture.sh" $<TARGET_FILE:pipeline_trace>)
ffm2_test(NAME core.pipeline_picture LABEL core COMMAND ${picture})
add_custom_target(pipeline-picture COMMAND ${picture} --write VERBATIM)

ffm2_lint_rtl(routed TOP routed_core PRIME p434 TILED
              SOURCES "${PROJECT_SOURCE_DIR}/tools/routing/routed_core.sv")

set(generator $<TARGET_FILE:ffm2_prime_package>)
ffm2_test(NAME core.generator LABEL core SANITIZE address
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/generator.sh" ${generator})
foreach(tool verilator yosys)
  ffm2_test(NAME core.elaboration.${tool} LABEL core
            COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/elaboration.sh" ${generator} ${tool})
endforeach()
ffm2_test(NAME core.figures LABEL synthesis
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/figures.sh" ${generator})
ffm2_test(NAME core.synthesis LABEL synthesis
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/synthesis.sh" ${generator})
foreach(case ours pre_adder)
  ffm2_test(NAME core.gates.${case} LABEL synthesis
            COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/gates.sh" ${generator} ${case})
endforeach()
ffm2_prime(mersenne31 1 31 0 -1)
ffm2_lint_rtl(limb_sums TOP ffm2_core PRIME mersenne31 PARAMETERS Core=${FFM2_CORE_custom}
              SOURCES limb_sums/ffm2_custom_core.sv)
