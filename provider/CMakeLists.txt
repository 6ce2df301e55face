# Objects, so that a fuzzer can have the provider built in.
add_library(ffm2_provider_objects OBJECT
            aes_cbc_proxy.c cipher.c curve.c decoder.c default_provider.c encoder.c errors.c kem.c
            key.c key_params.c keygen.c keymgmt.c params.c pem_decoder.c pkey_context.c provider.c
            random.c scheme.c settings.c store.c tls_groups.c)
target_link_libraries(ffm2_provider_objects PUBLIC ffm2_formats ${CMAKE_DL_LIBS})
ffm2_guest(ffm2_provider_objects)

set(exports "${CMAKE_CURRENT_SOURCE_DIR}/provider.map")
add_library(ffm2_provider MODULE)
target_link_libraries(ffm2_provider PRIVATE ffm2_provider_objects)
target_link_options(ffm2_provider PRIVATE "LINKER:--version-script=${exports}")
set_target_properties(ffm2_provider PROPERTIES
                      OUTPUT_NAME ffm2 PREFIX "" LINK_DEPENDS "${exports}"
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
