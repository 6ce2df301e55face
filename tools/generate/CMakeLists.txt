# A library, main() included, so that a test can link it with other parameter sets.
ffm2_generator_part(ffm2_generator emit_algorithms.c emit_compressed.c emit_parts.c main.c)
target_link_libraries(ffm2_generator PUBLIC ffm2_kernels ffm2_formulas)

if(NOT FFM2_GENERATOR)
  add_executable(ffm2_generate $<TARGET_OBJECTS:ffm2_generator>)
  target_link_libraries(ffm2_generate PRIVATE ffm2_kernels ffm2_formulas)
  set_target_properties(ffm2_generate PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()
