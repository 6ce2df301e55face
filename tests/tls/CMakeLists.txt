ffm2_check_program(tls_handshakes SOURCES hello.c test_handshakes.c
                   LIBRARIES provider_support ffm2_tls_pair)
ffm2_test(NAME tls_handshakes LABEL tls SANITIZE address COMMAND tls_handshakes)
ffm2_test(NAME tls_benchmark_runs LABEL tls COMMAND ffm2_handshakes 0.001)
ffm2_test(NAME tls_nginx LABEL tls
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/nginx.sh" "${PROJECT_BINARY_DIR}")

set(cases stunnel haproxy haproxy_async haproxy_chroot openssl_async speed_async)
if(FFM2_SIM)
  list(APPEND cases haproxy_chroot_sim)
endif()
foreach(case IN LISTS cases)
  ffm2_test(NAME tls_${case} LABEL tls
            COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/servers.sh" "${PROJECT_BINARY_DIR}" ${case})
endforeach()

set(s_client "${CMAKE_CURRENT_SOURCE_DIR}/s_client.sh" "${PROJECT_BINARY_DIR}")
ffm2_test(NAME tls_s_client LABEL tls COMMAND ${s_client} openssl.cnf soft 0x2F22)
if(FFM2_SIM)
  ffm2_test(NAME tls_sim LABEL tls COMMAND ${s_client} sim.cnf sim 0x2F27)
  ffm2_test(NAME tls_board LABEL tls
            COMMAND ffm2_command board "serial:${CMAKE_CURRENT_BINARY_DIR}/board.tty" -a SIKEp434 --
                    ${s_client} sim.cnf fpga 0x2F27)
endif()
