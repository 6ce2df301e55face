# These run at build time, and write the layouts and the assembly.
ffm2_generator_part(ffm2_kernels
                    kernels/emit_layouts.c kernels/reduction.c kernels/x86.c
                    # MULX
                    kernels/adx.c kernels/division.c kernels/emit_mulx.c kernels/mulx_emitter.c
                    kernels/mulx_reduction.c kernels/mulx_tables.c
                    # AArch64
                    kernels/aarch64_code.c kernels/aarch64_elf.c kernels/aarch64_numbers.c
                    kernels/aarch64_registers.c kernels/emit_aarch64.c
                    # The vector paths
                    kernels/emit_vectors.c kernels/fma_lanes.c kernels/ifma_lanes.c kernels/kernel.c
                    kernels/kernel_assembly.c kernels/kernel_order.c kernels/lanes.c
                    kernels/vector_kernels.c)
target_link_libraries(ffm2_kernels PUBLIC ffm2_formulas)
ffm2_generated_file(layouts layouts.h)

add_library(ffm2_soft STATIC
            layouts.h cpu.c ffm2.c interpreter.c inverse.c portable.c processor.c residue.c soft.c
            words.c)
target_link_libraries(ffm2_soft PUBLIC ffm2_sike)
ffm2_wiped_guest(ffm2_soft)

# Instrumented, the unrolled arithmetic takes minutes to compile.
if(FFM2_SANITIZE)
  target_compile_definitions(ffm2_soft PRIVATE FFM2_SMALL_CODE)
endif()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(FFM2_X86_64 ON PARENT_SCOPE)
  enable_language(ASM)
  ffm2_generated_file(mulx mulx.S)
  target_sources(ffm2_soft PRIVATE mulx.S mulx.c fma_element.c ifma_element.c)
  foreach(path fma256 fma ifma)
    ffm2_generated_file(${path} ${path}_kernels.S)
    target_sources(ffm2_soft PRIVATE ${path}.c ${path}_kernels.S)
  endforeach()
  target_compile_definitions(ffm2_soft PRIVATE FFM2_X86_64=1)
  # CFLAGS do not reach assembly, and one unmarked object costs a module its IBT and shadow stacks.
  # The linker drops the marks again if the C lacks them.
  target_compile_options(ffm2_soft PRIVATE $<$<COMPILE_LANGUAGE:ASM>:-fcf-protection=full>)
  # Only these files may hold AVX, and they run only once the processor is known to have it.
  set_source_files_properties(fma256.c PROPERTIES COMPILE_OPTIONS -mavx2)
  set_source_files_properties(fma.c ifma.c PROPERTIES COMPILE_OPTIONS -mavx512f)
  set_source_files_properties(ifma_element.c PROPERTIES COMPILE_OPTIONS
                              "-mavx512f;-mavx512bw;-mavx512vbmi")
else()
  target_compile_definitions(ffm2_soft PRIVATE FFM2_X86_64=0)
endif()

if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(FFM2_AARCH64 ON PARENT_SCOPE)
  enable_language(ASM)
  ffm2_generated_file(aarch64 aarch64_field.S)
  target_sources(ffm2_soft PRIVATE aarch64_field.S aarch64.c)
  target_compile_definitions(ffm2_soft PRIVATE FFM2_AARCH64=1)
else()
  target_compile_definitions(ffm2_soft PRIVATE FFM2_AARCH64=0)
endif()
