# What tools/try-core.sh builds for one core, in trial/ of its build folder.

# gates.py compiles these itself. Here the compiler's warnings and clang-tidy see them.
add_library(gate_sources OBJECT gate_engine.c gate_host.c)
target_link_libraries(gate_sources PRIVATE ffm2_driver)
ffm2_strict(gate_sources)

add_executable(official_vector official_vector.c)
target_link_libraries(official_vector PRIVATE ffm2_vectors)
ffm2_strict(official_vector)
if(NOT FFM2_TRIAL)
  set_target_properties(official_vector PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

# trial.py writes form, radix, below, core, peers and options there, beside the sources.
set(folder "${PROJECT_BINARY_DIR}/trial")
include("${folder}/settings.cmake")
set(design SOURCES ${FFM2_RTL_adapters} "${folder}/design.sv" "${folder}/own_core.sv"
                   "${folder}/wiring.sv"
           OPTIONS ${options})

list(TRANSFORM radix PREPEND 0x OUTPUT_VARIABLE prefixed)
ffm2_prime(trial ${form} RADIX ${prefixed})

ffm2_bench_model(own trial TOP ffm2_adapted_core RADIX ${radix} BELOW ${below} TRACE ${design})
if(radix)
  ffm2_bench_model(custom trial TOP ffm2_custom_core ${design})
endif()
foreach(peer IN LISTS peers)
  ffm2_bench_model(${peer} trial PARAMETERS Core=${FFM2_CORE_${peer}})
endforeach()
ffm2_bench_programs(trial_core trial_cycles)
add_custom_target(trial_benches DEPENDS trial_core trial_cycles)

ffm2_verilate(ffm2_runner_trial TOP ffm2_runner PRIME trial SOURCES ${FFM2_RTL_axi})
ffm2_model(trial_model SETTING fast CORE ${core} PRIME trial TRACE ${design})
ffm2_model_module(trial_module "${folder}" trial_model)
add_custom_target(trial_sike DEPENDS trial_module ffm2_provider official_vector)

set_target_properties(trial_core trial_cycles official_vector PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY "${folder}")
