set(FFM2_GENERATOR "" CACHE FILEPATH "When cross-compiling: ffm2_generate from a native build")
if(FFM2_GENERATOR)
  set(generator "${FFM2_GENERATOR}")
else()
  add_subdirectory(generate)
  set(generator ffm2_generate)
endif()

function(generate kind file)
  add_custom_command(OUTPUT ${file} COMMAND ${generator} ${kind} ${file} DEPENDS ${generator})
endfunction()
generate(algorithms algorithms.c)
generate(layouts layouts.h)
set_source_files_properties(algorithms.c PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

add_library(ffm2_sike STATIC
            algorithms.c layouts.h backend.c error.c kem.c scalar.c wipe.c
            soft/cpu.c soft/interpreter.c soft/inverse.c soft/portable.c soft/residue.c soft/soft.c
            soft/words.c)
target_include_directories(ffm2_sike PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(ffm2_sike PUBLIC OpenSSL::Crypto)
ffm2_guest(ffm2_sike)
# Binding a function at its first call would save every register on the stack, below the wipe.
target_compile_options(ffm2_sike PRIVATE $<$<COMPILE_LANGUAGE:C>:-fno-plt>)

# Instrumented, the unrolled arithmetic takes minutes to compile.
if(FFM2_SANITIZE)
  target_compile_definitions(ffm2_sike PRIVATE FFM2_SMALL_CODE)
endif()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(FFM2_X86_64 ON PARENT_SCOPE)
  enable_language(ASM)
  generate(mulx mulx.S)
  generate(ifma ifma_kernels.S)
  target_sources(ffm2_sike PRIVATE mulx.S ifma_kernels.S
                 soft/mulx.c soft/ifma.c soft/ifma_element.c)
  target_compile_definitions(ffm2_sike PRIVATE FFM2_X86_64=1)
  # CFLAGS do not reach assembly, and one unmarked object costs a module its IBT and shadow stacks.
  # The linker drops the marks again if the C lacks them.
  target_compile_options(ffm2_sike PRIVATE $<$<COMPILE_LANGUAGE:ASM>:-fcf-protection=full>)
  # Only these files may hold AVX-512, and they run only once the processor is known to have it.
  set_source_files_properties(soft/ifma.c soft/ifma_element.c PROPERTIES COMPILE_OPTIONS
                              "-mavx512f;-mavx512bw;-mavx512ifma;-mavx512vbmi")
else()
  target_compile_definitions(ffm2_sike PRIVATE FFM2_X86_64=0)
endif()
