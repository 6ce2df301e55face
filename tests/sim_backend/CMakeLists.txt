add_library(sim_support STATIC support.c)
target_link_libraries(sim_support PUBLIC ffm2_vectors PkgConfig::CHECK)

# The object file goes before the library, and so takes the real backend's place.
ffm2_check_program(test_sim_absent SOURCES test_absent.c "${PROJECT_SOURCE_DIR}/sim_backend/absent.c"
                   LIBRARIES sim_support)
ffm2_test(NAME sim.absent LABEL sim_backend COMMAND test_sim_absent)

if(NOT FFM2_SIM)
  return()
endif()

# sim_program(name module source...): a program in the folder of that module, which it will load.
function(sim_program name module)
  ffm2_check_program(test_sim_${name} SOURCES ${ARGN} LIBRARIES sim_support PkgConfig::GMP)
  add_dependencies(test_sim_${name} ${module})
  if(NOT module STREQUAL ffm2_sim_module)
    get_target_property(folder ${module} LIBRARY_OUTPUT_DIRECTORY)
    set_target_properties(test_sim_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${folder}")
  endif()
endfunction()

sim_program(settings ffm2_sim_module test_settings.c)
ffm2_test(NAME sim.settings LABEL sim_backend SANITIZE address COMMAND test_sim_settings)

sim_program(journal ffm2_sim_module test_journal.c ../driver/wire.c)
ffm2_test(NAME sim.journal LABEL sim_backend SANITIZE address COMMAND test_sim_journal)

sim_program(sharing ffm2_sim_module test_sharing.c)
ffm2_test(NAME sim.sharing LABEL sim_backend SANITIZE thread COMMAND test_sim_sharing)

# The simulator's twelve models take longer to compile than the quick tests may. They get one.
ffm2_model_module(sim_small "${PROJECT_BINARY_DIR}/tests/small" ffm2_fast_p434)
sim_program(small sim_small test_kem.c)

sim_program(kem ffm2_sim_module test_kem.c)
foreach(prime IN LISTS FFM2_SIKE_PRIMES)
  set(core fast)
  if(FFM2_CUSTOM_CORE AND prime IN_LIST FFM2_CUSTOM_PRIMES)
    set(core custom)
  endif()
  set(program test_sim_kem)
  if("${core}.${prime}" STREQUAL fast.p434)
    set(program test_sim_small)
  endif()
  ffm2_test(NAME sim.vector.${core}.${prime} LABEL sim_backend
            COMMAND ${program} vector ${core} SIKE${prime})
  ffm2_test(NAME sim.vector.wide.${prime} LABEL sim_backend
            COMMAND test_sim_kem vector wide SIKE${prime})
  ffm2_test(NAME sim.keygen.paper.${prime} LABEL sim_backend
            COMMAND test_sim_kem keygen paper SIKE${prime})
endforeach()

ffm2_test(NAME sim.vector.wide.sidh LABEL sim_backend COMMAND test_sim_kem vector wide SIDHp434)
if(NOT FFM2_CUSTOM_CORE)
  ffm2_test(NAME sim.vector.fast.sidh LABEL sim_backend COMMAND test_sim_kem vector fast SIDHp434)
  ffm2_test(NAME sim.vector.fast.compressed LABEL sim_backend
            COMMAND test_sim_kem vector fast SIKEp434_compressed)
  ffm2_test(NAME sim.vector.fast.compressed751 LABEL slow
            COMMAND test_sim_kem vector fast SIKEp751_compressed)
endif()

function(custom_model name prime source)
  ffm2_model(${name} SETTING fast CORE ${FFM2_CORE_custom} PRIME ${prime} SOURCES "${source}"
             ${ARGN})
endfunction()

custom_model(sim_example_p434 p434 "${PROJECT_SOURCE_DIR}/rtl/example/ffm2_custom_core.sv")
ffm2_model_module(sim_example "${CMAKE_CURRENT_BINARY_DIR}/example" sim_example_p434)
sim_program(example sim_example test_kem.c)
ffm2_test(NAME sim.vector.example.p434 LABEL sim_backend
          COMMAND test_sim_example vector custom SIKEp434)

custom_model(sim_faulty_p751 p751 ../core/faulty/ffm2_custom_core.sv TRACE OPTIMIZE -O1)
custom_model(sim_stuck_p434 p434 stuck/ffm2_custom_core.sv OPTIMIZE -O0)
custom_model(sim_stuck_p503 p503 stuck/ffm2_custom_core.sv OPTIMIZE -O0)
ffm2_lint_rtl(stuck TOP ffm2_custom_core PRIME p503 SOURCES stuck/ffm2_custom_core.sv)
ffm2_model_module(sim_faulty "${CMAKE_CURRENT_BINARY_DIR}/faulty"
                  sim_faulty_p751 sim_stuck_p434 sim_stuck_p503)
sim_program(faulty sim_faulty test_faulty.c)
ffm2_test(NAME sim.faulty LABEL sim_backend COMMAND test_sim_faulty)

ffm2_test(NAME sim.openssl LABEL sim_backend
          COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/openssl.sh" $<TARGET_FILE:ffm2_provider>
                  $<TARGET_FILE:ffm2_sim_module> $<TARGET_FILE:sim_faulty>
                  $<TARGET_FILE:ffm2_command>)
