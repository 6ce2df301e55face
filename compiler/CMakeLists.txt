ffm2_generator_part(ffm2_compiler
                    assembler.c constants.c evaluate.c field.c graph.c linker.c prepare.c schedule.c
                    support.c turn.c)
target_link_libraries(ffm2_compiler PUBLIC OpenSSL::Crypto)
