add_executable(ffm2_compare
               compare.c library_contender.c measure.c peer_contender.c provider_contender.c)
target_compile_definitions(ffm2_compare PRIVATE FFM2_PROVIDER_FOLDER="${PROJECT_BINARY_DIR}")
target_link_libraries(ffm2_compare PRIVATE ffm2_static Threads::Threads ${CMAKE_DL_LIBS} m)
set_target_properties(ffm2_compare PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
add_dependencies(ffm2_compare ffm2_provider)
ffm2_strict(ffm2_compare)

add_library(ffm2_tls_pair STATIC tls_pair.c)
target_link_libraries(ffm2_tls_pair PUBLIC OpenSSL::SSL)
ffm2_strict(ffm2_tls_pair)

add_executable(ffm2_handshakes handshakes.c)
target_link_libraries(ffm2_handshakes PRIVATE ffm2_tls_pair)
target_compile_definitions(ffm2_handshakes PRIVATE FFM2_MODULE="$<TARGET_FILE:ffm2_provider>")
set_target_properties(ffm2_handshakes PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
add_dependencies(ffm2_handshakes ffm2_provider)
ffm2_strict(ffm2_handshakes)
