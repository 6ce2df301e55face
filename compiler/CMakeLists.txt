ffm2_generator_part(ffm2_compiler
                    assembler.c constants.c evaluate.c field.c graph.c schedule.c serial.c support.c timing.c
                    device/agenda.c device/forecast.c device/link.c device/lower.c)
target_link_libraries(ffm2_compiler PUBLIC OpenSSL::Crypto)
