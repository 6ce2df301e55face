# Tests reach the provider as an application does: through libcrypto, which loads the module.
add_library(provider_support STATIC evp.c expect.c subject.c)
target_link_libraries(provider_support PUBLIC OpenSSL::Crypto PkgConfig::CHECK Threads::Threads)
target_compile_definitions(provider_support PUBLIC ${FFM2_TEST_FOLDERS})
add_dependencies(provider_support ffm2_provider)

set(parts cipher.c compressed.c files.c hybrid.c kem.c keys.c lifecycle.c parameters.c randomness.c
          sidh.c sike.c suite.c)
list(TRANSFORM parts PREPEND conformance/)
ffm2_check_program(provider_conformance SOURCES ${parts} LIBRARIES provider_support)
ffm2_check_program(provider_faults SOURCES test_faults.c LIBRARIES provider_support)
ffm2_check_program(provider_instance SOURCES test_instance.c
                   LIBRARIES provider_support ${CMAKE_DL_LIBS})
ffm2_check_program(provider_random SOURCES test_random.c
                   LIBRARIES provider_support ${CMAKE_DL_LIBS})
ffm2_check_program(provider_vectors SOURCES test_vectors.c LIBRARIES provider_support ffm2_vectors)
target_compile_definitions(provider_faults PRIVATE FFM2_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

foreach(algorithm SIKEp434 x25519_sikep434)
  ffm2_test(NAME provider_conformance_${algorithm} LABEL provider SANITIZE address thread
            COMMAND provider_conformance ${algorithm})
endforeach()
# SIDHp751 has the longest secret and message.
foreach(algorithm p256_sikep434 SIKEp434_compressed SIDHp751 x448_sidhp610)
  ffm2_test(NAME provider_conformance_${algorithm} LABEL provider SANITIZE address
            COMMAND provider_conformance ${algorithm})
endforeach()
foreach(algorithm SIKEp503 SIKEp610 SIKEp751 SIKEp503_compressed SIKEp610_compressed
                  SIKEp751_compressed SIDHp434 SIDHp503 SIDHp610
                  p256_sikep503 x25519_sikep503 p384_sikep610 x448_sikep610 p521_sikep751
                  p256_sidhp434 x25519_sidhp434 p256_sidhp503 x25519_sidhp503 p384_sidhp610
                  p521_sidhp751 ML-KEM-768)
  ffm2_test(NAME provider_conformance_${algorithm} LABEL provider
            COMMAND provider_conformance ${algorithm})
endforeach()

# A simulated operation takes about a second, so hardware runs the parts that depend on it most.
if(FFM2_SIM)
  ffm2_test(NAME provider_conformance_sim LABEL provider
            COMMAND ${FFM2_ON_SMALL_STACK} env CK_RUN_CASE=kem
                    $<TARGET_FILE:provider_conformance> SIKEp434 sim)
  ffm2_test(NAME provider_conformance_board LABEL provider
            COMMAND ffm2_command board "mmio:${CMAKE_CURRENT_BINARY_DIR}/board.window" -a SIKEp434 --
                    ${FFM2_ON_SMALL_STACK} env CK_RUN_CASE=lifecycle
                    $<TARGET_FILE:provider_conformance> SIKEp434 fpga)
endif()

ffm2_test(NAME provider_faults LABEL provider SANITIZE address COMMAND provider_faults)
ffm2_test(NAME provider_instance LABEL provider SANITIZE address thread COMMAND provider_instance)
ffm2_test(NAME provider_random LABEL provider SANITIZE address COMMAND provider_random)
ffm2_test(NAME provider_vectors LABEL provider COMMAND provider_vectors)

add_executable(provider_wiping wiping.c)
target_link_libraries(provider_wiping PRIVATE provider_support)
add_dependencies(provider_wiping ffm2_test_no_wiping)
ffm2_test(NAME provider_wiping LABEL provider COMMAND ${FFM2_WIPES} $<TARGET_FILE:provider_wiping>)

function(provider_script name script)
  ffm2_test(NAME provider_${name} LABEL provider
            COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${script}.sh" "${PROJECT_BINARY_DIR}" ${ARGN})
endfunction()

provider_script(alone command_line ffm2)
provider_script(before_default command_line ffm2 default)
provider_script(after_default command_line default ffm2)
provider_script(kem_commands kem_commands)
provider_script(large_message large_message)
provider_script(certificates certificates x509)
provider_script(cms certificates cms)
provider_script(key_choice key_choice)
provider_script(log log)
provider_script(bystanders bystanders)

function(small_stack_test name)
  ffm2_test(NAME provider_small_stack_${name} LABEL provider COMMAND ${FFM2_ON_SMALL_STACK} ${ARGN})
endfunction()
set(conformance $<TARGET_FILE:provider_conformance>)
set(command_line "${CMAKE_CURRENT_SOURCE_DIR}/command_line.sh" "${PROJECT_BINARY_DIR}")
foreach(algorithm SIKEp434 SIKEp751 SIKEp751_compressed x25519_sikep434 p521_sikep751
                  x448_sidhp610 p521_sidhp751)
  small_stack_test(${algorithm} ${conformance} ${algorithm})
endforeach()
small_stack_test(portable env FFM2_CPU=portable ${conformance} SIKEp751)
small_stack_test(instance $<TARGET_FILE:provider_instance>)
small_stack_test(alone ${command_line} ffm2)
small_stack_test(beside ${command_line} ffm2 default)
