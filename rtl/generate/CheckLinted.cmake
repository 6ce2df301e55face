# Fails unless lint-rtl reaches every file of RTL under ROOT. LINTED is a CMake file that
# sets `sources` to the files that Verilator is given and `tops` to its top modules. Verilator says
# nothing about a module that it reads and does not use, so each must be a top or be instantiated.

cmake_minimum_required(VERSION 3.20)
include("${LINTED}")

set(used ${tops})
foreach(source IN LISTS sources)
  file(STRINGS "${source}" instances REGEX "^ +[A-Za-z0-9_]+ +(#|[a-z0-9_]+ )\\(")
  list(TRANSFORM instances REPLACE "^ +([A-Za-z0-9_]+).*" "\\1")
  list(APPEND used ${instances})
endforeach()

foreach(folder rtl sim_backend fpga_backend cli tests tools examples)
  file(GLOB_RECURSE files "${ROOT}/${folder}/*.sv" "${ROOT}/${folder}/*.v")
  foreach(file IN LISTS files)
    cmake_path(GET file STEM module)
    if(NOT file IN_LIST sources OR NOT (module MATCHES "_pkg$" OR module IN_LIST used))
      message(SEND_ERROR "No top that was given to ffm2_lint_rtl() uses ${file}")
    endif()
  endforeach()
endforeach()
