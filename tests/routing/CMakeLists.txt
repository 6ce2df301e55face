ffm2_test(NAME routing.analysis LABEL routing
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/analysis.sh")
ffm2_test(NAME routing.slow_dsp LABEL synthesis COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/slow_dsp.sh")
ffm2_test(NAME routing.placement LABEL routing COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/placement.sh")

# route_netlist.sh compiles this itself. Here the compiler's warnings and clang-tidy see it.
add_library(anneal_source OBJECT "${PROJECT_SOURCE_DIR}/tools/routing/anneal.c")
ffm2_strict(anneal_source)

if(FFM2_SIM)
  ffm2_lint_rtl(routed-axi TOP routed_axi PRIME p434 TILED
                SOURCES ${FFM2_RTL_axi} "${PROJECT_SOURCE_DIR}/tools/routing/routed_axi.sv")
endif()
