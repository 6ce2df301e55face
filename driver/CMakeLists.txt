add_library(ffm2_driver STATIC driver.c forecast.c probe.c schedule.c stream.c translate.c)
target_link_libraries(ffm2_driver PUBLIC ffm2_sike)
ffm2_guest(ffm2_driver)
