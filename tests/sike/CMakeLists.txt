ffm2_path_test(sike.kem LABEL sike EMULATED smallest)
ffm2_path_test(sike.vectors LABEL sike LIBRARIES ffm2_vectors EMULATED few)
ffm2_path_test(sike.compressed LABEL sike LIBRARIES PkgConfig::GMP EMULATED smallest)

ffm2_check_program(test_ring SOURCES test_ring.c LIBRARIES ffm2_sike PkgConfig::GMP)
ffm2_test(NAME sike.ring LABEL sike SANITIZE address COMMAND test_ring)

# The object file comes first, so the linker takes its sets in place of the real ones.
add_executable(generate_trial trial_sets.c)
target_link_libraries(generate_trial PRIVATE ffm2_generator)
ffm2_test(NAME sike.limits LABEL sike
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/limits.sh" $<TARGET_FILE:generate_trial>)

ffm2_path_test(sike.agreement LABEL sike LIBRARIES ffm2_test_agreement EMULATED smallest)
