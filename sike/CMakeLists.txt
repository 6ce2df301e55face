# The formulas run at build time, and leave their programs in the two generated files.
ffm2_generator_part(ffm2_formulas
                    formulas/comb.c formulas/compile.c formulas/condition.c formulas/curve.c
                    formulas/isogeny.c formulas/limits.c formulas/parameters.c formulas/protocol.c
                    formulas/side.c formulas/strategy.c formulas/walk.c
                    formulas/compressed/basis.c formulas/compressed/dual.c
                    formulas/compressed/ladder_pairing.c formulas/compressed/logarithm.c
                    formulas/compressed/pairing.c formulas/compressed/parameters.c
                    formulas/compressed/powers.c formulas/compressed/programs.c
                    formulas/compressed/protocol.c formulas/compressed/torsion.c)
target_link_libraries(ffm2_formulas PUBLIC ffm2_compiler)
ffm2_generated_file(algorithms algorithms.c)
ffm2_generated_file(compressed compressed_algorithms.c)
set_source_files_properties(algorithms.c compressed_algorithms.c
                            PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
ffm2_reusable_library(ffm2_tables algorithms.c compressed_algorithms.c)
target_include_directories(ffm2_tables PRIVATE ${OPENSSL_INCLUDE_DIR})
ffm2_strict(ffm2_tables)
ffm2_shareable(tables ffm2_tables)

add_library(ffm2_sike STATIC
            chunk.c declassify.c family.c hash.c kem.c
            key_check.c scalar.c sidh.c
            compressed/basis.c compressed/encoding.c compressed/kem.c compressed/logarithm.c
            compressed/ring.c compressed/workspace.c)
target_link_libraries(ffm2_sike PUBLIC ${tables} ffm2_base)
ffm2_wiped_guest(ffm2_sike)
