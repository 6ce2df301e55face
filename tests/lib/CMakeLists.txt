# lib_test(name SANITIZE ... SOURCES ... LIBRARIES ...): the test lib.<name>, from test_<name>.c.
function(lib_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SANITIZE;SOURCES;LIBRARIES")
  ffm2_check_program(test_lib_${name} SOURCES test_${name}.c batch.c exchange.c ${arg_SOURCES}
                     LIBRARIES ${arg_LIBRARIES} OpenSSL::Crypto Threads::Threads)
  ffm2_test(NAME lib.${name} LABEL lib SANITIZE ${arg_SANITIZE} COMMAND test_lib_${name})
endfunction()

# These see the library as its users do.
lib_test(bad_input SANITIZE address LIBRARIES ffm2_shared)
lib_test(batch SANITIZE address thread LIBRARIES ffm2_shared)
lib_test(compressed_keys SANITIZE address LIBRARIES ffm2_shared)
lib_test(key_check SANITIZE address LIBRARIES ffm2_shared ffm2_test_bad_keys)
lib_test(sidh SANITIZE address LIBRARIES ffm2_shared)
lib_test(settings SANITIZE address LIBRARIES ffm2_shared)
lib_test(usage SANITIZE address thread LIBRARIES ffm2_shared)
lib_test(random SANITIZE address SOURCES scripted_random.c LIBRARIES ffm2_shared)
ffm2_test(NAME lib.exports LABEL lib
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/exports.sh" $<TARGET_FILE:ffm2_shared>)

lib_test(fallback SANITIZE address thread SOURCES mock_hardware.c scripted_random.c
         LIBRARIES ffm2_static)
lib_test(log SANITIZE address LIBRARIES ffm2_static)
target_link_options(test_lib_log PRIVATE LINKER:--wrap=connect)
lib_test(vector_steps SANITIZE address LIBRARIES ffm2_vectors)
lib_test(memory SANITIZE address LIBRARIES ffm2_static ffm2_test_allocations)
if(FFM2_SIM)
  ffm2_test(NAME lib.memory.sim LABEL lib SANITIZE address
            COMMAND test_lib_memory $<TARGET_FILE:ffm2_sim_module>)
endif()

add_executable(test_lib_wiping wiping.c)
target_link_libraries(test_lib_wiping PRIVATE ffm2_shared)
add_dependencies(test_lib_wiping ffm2_test_no_wiping)
set(wiping ${FFM2_WIPES} $<TARGET_FILE:test_lib_wiping>)
ffm2_test(NAME lib.wiping LABEL lib COMMAND ${wiping})
if(FFM2_SIM)
  ffm2_test(NAME lib.wiping.sim LABEL lib COMMAND env FFM2_BACKEND=sim FFM2_FALLBACK=no ${wiping})
endif()

foreach(name bad_input batch compressed_keys key_check settings sidh usage)
  ffm2_test(NAME lib.${name}.small_stack LABEL lib
            COMMAND ${FFM2_ON_SMALL_STACK} $<TARGET_FILE:test_lib_${name}>)
endforeach()

ffm2_check_program(test_lib_footprint SOURCES test_footprint.c batch.c exchange.c
                   LIBRARIES ffm2_static ffm2_test_allocations Threads::Threads)
target_link_options(test_lib_footprint PRIVATE LINKER:-z,now)
ffm2_own_arithmetic(test_lib_footprint test_lib_memory)
function(footprint_test name)
  ffm2_test(NAME lib.footprint.${name} LABEL lib COMMAND ${ARGN})
endfunction()
set(footprint $<TARGET_FILE:test_lib_footprint>)
foreach(path IN LISTS FFM2_CPUS)
  footprint_test(${path} ${footprint} all cpu=${path})
endforeach()
footprint_test(fallback ${footprint} all backend=fpga device=serial:/proc/self/absent stats=yes)
footprint_test(log ${footprint} SIKEp434 backend=fpga device=serial:/proc/self/absent log=/dev/null)
if(FFM2_SIM)
  # Every set and core would take a quarter of an hour. These have the largest image and most jobs.
  set(traced fallback=no stats=yes backend=sim trace=/dev/zero)
  footprint_test(sim ${footprint} SIKEp751 ${traced} core=wide)
  footprint_test(sim.compressed ${footprint} SIKEp751_compressed ${traced})
  # An operation is not traced while another writes to the same file. Other tests use /dev/null.
  set_tests_properties(lib.footprint.sim lib.footprint.sim.compressed PROPERTIES RESOURCE_LOCK zero)
  set(hardware ${footprint} SIKEp434 fallback=no stats=yes)
  foreach(link mmio serial)
    footprint_test(${link} ffm2_command board "${link}:${CMAKE_CURRENT_BINARY_DIR}/board.${link}"
                   -a SIKEp434 -- ${hardware} backend=fpga)
  endforeach()
endif()
