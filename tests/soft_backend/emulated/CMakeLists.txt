# A program that links ffm2_emulated directly has the vector paths on any x86-64 processor, on
# plain C lanes. These objects come first, so the linker takes them in place of the library's.
if(NOT FFM2_X86_64)
  add_library(ffm2_emulated INTERFACE)
  return()
endif()

set(soft "${PROJECT_SOURCE_DIR}/soft_backend")
add_library(ffm2_emulated OBJECT listing.c machine.c
            "${soft}/fma.c" "${soft}/fma256.c" "${soft}/ifma.c" "${soft}/ifma_element.c")
target_include_directories(ffm2_emulated PRIVATE .)
target_compile_definitions(ffm2_emulated PRIVATE FFM2_SMALL_CODE
                           BUILT_KERNELS="${PROJECT_BINARY_DIR}/soft_backend")
# Processors foresee the machine's comparisons far better than one jump through a table.
target_compile_options(ffm2_emulated PRIVATE -fno-jump-tables -fno-plt -Wno-psabi)
# Inlined and unrolled, vectors that fit no register would take more stack than is wiped.
set_source_files_properties("${soft}/fma.c" "${soft}/fma256.c" "${soft}/ifma.c"
                            PROPERTIES COMPILE_OPTIONS "-O1;-fno-inline")
target_link_libraries(ffm2_emulated PRIVATE ffm2_soft INTERFACE m)
target_link_options(ffm2_emulated INTERFACE LINKER:--wrap=ffm2_processor_traits)
