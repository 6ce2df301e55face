foreach(proof queue fast wide paper hazards axi runner)
  ffm2_test(NAME formal.${proof} LABEL formal
            COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/prove.sh" $<TARGET_FILE:ffm2_prime_package>
                    ${proof})
endforeach()

if(FFM2_SIM)
  foreach(proof queue hazards axi runner)
    ffm2_lint_rtl(${proof}-proof TOP ${proof}_proof PRIME p434
                  SOURCES ${FFM2_RTL_axi} ffm2_custom_core.sv ${proof}_proof.sv)
  endforeach()
endif()
