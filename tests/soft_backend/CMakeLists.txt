add_library(path_fixture STATIC fixture.c)
target_link_libraries(path_fixture PUBLIC ffm2_soft ffm2_test_main)

add_subdirectory(emulated)

ffm2_path_test(soft.field LABEL soft_backend LIBRARIES ffm2_test_operands SANITIZE address)
ffm2_test(NAME soft.kernel-faults LABEL soft_backend
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/emulated/faults.sh"
                  "${PROJECT_BINARY_DIR}/soft_backend"
                  $<TARGET_FILE:test_field_emulated> $<TARGET_FILE:test_kem_emulated>
                  $<TARGET_FILE:test_vectors_emulated>)

if(FFM2_X86_64)
  ffm2_path_test(soft.floating_point LABEL soft_backend EMULATED smallest PATHS fma256 fma)

  ffm2_check_program(test_choice SOURCES test_choice.c LIBRARIES ffm2_soft)
  target_link_options(test_choice PRIVATE LINKER:--wrap=ffm2_processor_traits)
  ffm2_test(NAME soft.choice LABEL soft_backend COMMAND test_choice)
endif()

ffm2_check_program(test_bounds SOURCES test_bounds.c LIBRARIES ffm2_kernels)
ffm2_test(NAME soft.bounds LABEL soft_backend COMMAND test_bounds)

ffm2_check_program(test_frames SOURCES test_frames.c LIBRARIES ffm2_kernels)
ffm2_test(NAME soft.frames LABEL soft_backend COMMAND test_frames)

ffm2_test(NAME soft.control-flow-marks LABEL soft_backend
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/control_flow_marks.sh" "$<BOOL:${FFM2_X86_64}>"
                  $<TARGET_FILE:ffm2_soft> "$<BOOL:${FFM2_AARCH64}>")

ffm2_test(NAME constant_time.aarch64-listing LABEL constant_time
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/aarch64_listing.sh"
                  "${PROJECT_BINARY_DIR}/ffm2_generate")

# The portable path as a compiler without 128-bit integers builds it. Its own objects come first,
# so the linker takes them in place of the library's.
set(soft "${PROJECT_SOURCE_DIR}/soft_backend")
add_library(narrow_words OBJECT
            "${soft}/ffm2.c" "${soft}/interpreter.c" "${soft}/portable.c" "${soft}/residue.c")
target_compile_options(narrow_words PRIVATE -U__SIZEOF_INT128__ -DFFM2_SMALL_CODE)
target_link_libraries(narrow_words PRIVATE ffm2_soft)
ffm2_check_program(test_field_narrow SOURCES test_field.c
                   LIBRARIES narrow_words path_fixture ffm2_test_operands)
ffm2_test(NAME soft.field-portable-32-bit LABEL soft_backend COMMAND test_field_narrow portable)
