ffm2_test(NAME routing.analysis LABEL routing
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/analysis.sh")
ffm2_test(NAME routing.slow_dsp LABEL synthesis COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/slow_dsp.sh")
ffm2_test(NAME routing.placement LABEL routing COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/placement.sh")
