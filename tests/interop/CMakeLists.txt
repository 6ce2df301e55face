foreach(peer circl bouncy_castle)
  ffm2_test(NAME interop.${peer} LABEL interop
            COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/exchange.sh" ${peer} "${PROJECT_BINARY_DIR}")
endforeach()

add_executable(sidh_party sidh_party.c)
target_link_libraries(sidh_party PRIVATE ffm2_static)
ffm2_test(NAME interop.circl_sidh LABEL interop
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/sidh.sh" circl "${PROJECT_BINARY_DIR}"
                  $<TARGET_FILE:sidh_party>)
