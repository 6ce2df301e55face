add_library(sike_fixture STATIC fixture.c)
target_link_libraries(sike_fixture PUBLIC ffm2_sike ffm2_test_main)

add_subdirectory(emulated)

# path_test(name LIBRARIES ... [SANITIZE address]): test_name.c on each path, and on emulated IFMA.
function(path_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "SANITIZE" "LIBRARIES")
  ffm2_check_program(test_${name} SOURCES test_${name}.c LIBRARIES sike_fixture ${arg_LIBRARIES})
  ffm2_check_program(test_${name}_emulated SOURCES test_${name}.c
                     LIBRARIES ffm2_emulated_ifma sike_fixture ${arg_LIBRARIES})
  foreach(cpu portable mulx ifma)
    ffm2_test(NAME sike.${name}-${cpu} LABEL sike SANITIZE ${arg_SANITIZE}
              COMMAND test_${name} ${cpu})
  endforeach()
  ffm2_test(NAME sike.${name}-ifma-emulated LABEL sike SANITIZE ${arg_SANITIZE}
            COMMAND test_${name}_emulated ifma)
endfunction()

path_test(field LIBRARIES ffm2_test_operands SANITIZE address)
path_test(kem)
path_test(vectors LIBRARIES ffm2_vectors)
ffm2_test(NAME sike.kernel-faults LABEL sike
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/emulated/faults.sh"
                  "${PROJECT_BINARY_DIR}/sike/ifma_kernels.S" $<TARGET_FILE:test_field_emulated>
                  $<TARGET_FILE:test_kem_emulated> $<TARGET_FILE:test_vectors_emulated>)

ffm2_check_program(test_programs SOURCES test_programs.c LIBRARIES ffm2_sike PkgConfig::GMP)
ffm2_test(NAME sike.programs LABEL sike SANITIZE address COMMAND test_programs)

set(generate "${PROJECT_SOURCE_DIR}/sike/generate")
add_library(sike_x86 STATIC "${generate}/support.c" "${generate}/x86.c")
target_link_libraries(sike_x86 PUBLIC PkgConfig::GMP)
set_target_properties(sike_x86 PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # the generator lists them
ffm2_check_program(test_frames SOURCES test_frames.c LIBRARIES sike_x86)
ffm2_test(NAME sike.frames LABEL sike COMMAND test_frames)

ffm2_test(NAME sike.control-flow-marks LABEL sike
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/control_flow_marks.sh" "$<BOOL:${FFM2_X86_64}>"
                  $<TARGET_FILE:ffm2_sike>)

# The portable path as a compiler without 128-bit integers builds it. Its own objects come first,
# so the linker takes them in place of the library's.
set(soft "${PROJECT_SOURCE_DIR}/sike/soft")
add_library(narrow_words OBJECT "${soft}/interpreter.c" "${soft}/portable.c" "${soft}/residue.c")
target_compile_options(narrow_words PRIVATE -U__SIZEOF_INT128__ -DFFM2_SMALL_CODE)
target_include_directories(narrow_words PRIVATE "${PROJECT_BINARY_DIR}/sike")
target_link_libraries(narrow_words PRIVATE ffm2_sike)
ffm2_check_program(test_field_narrow SOURCES test_field.c
                   LIBRARIES narrow_words sike_fixture ffm2_test_operands)
ffm2_test(NAME sike.field-portable-32-bit LABEL sike COMMAND test_field_narrow portable)
