set(sources algorithm.c arguments.c batch.c coins.c context.c descriptor.c field.c kem.c log.c
            operation.c refusal.c settings.c sidh.c text.c validation.c)
# A log may outgrow 2 GiB on a 32-bit host too.
set_source_files_properties(descriptor.c log.c PROPERTIES COMPILE_DEFINITIONS _FILE_OFFSET_BITS=64)

# The command and the provider link the static form, which exports nothing.
add_library(ffm2_static STATIC ${sources})
add_library(ffm2_shared SHARED ${sources})
target_compile_definitions(ffm2_shared PRIVATE FFM2_BUILDING_SHARED_LIBRARY)
target_link_options(ffm2_shared PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(ffm2_shared PROPERTIES
                      OUTPUT_NAME ffm2 VERSION ${PROJECT_VERSION} SOVERSION 0)

ffm2_shareable(soft ffm2_soft ffm2_sike)
set(backends ${soft} ffm2_sim ffm2_fpga)
target_link_libraries(ffm2_static PUBLIC ${backends})
target_link_libraries(ffm2_shared PRIVATE ${backends})

# The official known-answer vectors, for the command and the tests.
add_library(ffm2_vectors STATIC vectors/drbg.c vectors/vectors.c)
target_link_libraries(ffm2_vectors PUBLIC ffm2_static)

ffm2_guest(ffm2_static)
ffm2_guest(ffm2_shared)
# clang-tidy reads a file once for each listing, and version 14 misjudges va_list the second time.
set_target_properties(ffm2_shared PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
ffm2_strict(ffm2_vectors)
