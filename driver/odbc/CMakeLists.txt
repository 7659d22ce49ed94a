cmake_minimum_required(VERSION 3.16)
project(sluiceodbc LANGUAGES C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
option(SLUICE_TESTS "Also build the tests and a copy of the driver, with ASan and UBSan" OFF)

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET libcurl jansson odbcinst)

file(GLOB SOURCES CONFIGURE_DEPENDS src/*.c)
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion $<$<BOOL:${SLUICE_TESTS}>:-Werror>)

function(add_driver name)
  add_library(${name} SHARED ${SOURCES})
  target_link_libraries(${name} PRIVATE PkgConfig::LIBRARIES Threads::Threads)
  target_link_options(${name} PRIVATE
    # Only ODBC's functions are exported, so the driver clashes with nothing in the client's process.
    LINKER:--version-script=${CMAKE_SOURCE_DIR}/exports.map
    # The driver manager has functions of the same names, which must never stand in for these.
    LINKER:-Bsymbolic
    # libcurl is set up once, so the driver stays loaded after its last connection.
    LINKER:-z,nodelete)
endfunction()

add_driver(sluiceodbc)

if(SLUICE_TESTS)
  pkg_check_modules(MANAGER REQUIRED IMPORTED_TARGET odbc)
  set(SANITIZERS -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${SANITIZERS} -g -O1)
  add_link_options(${SANITIZERS})
  add_driver(sluiceodbc-sanitized)

  # These two call the driver itself, so no driver manager checks their arguments first.
  foreach(name edges bindings)
    add_executable(${name} test/${name}.c test/support.c)
    target_link_libraries(${name} PRIVATE sluiceodbc-sanitized)
  endforeach()
  add_executable(replay test/replay.c test/support.c)
  target_link_libraries(replay PRIVATE PkgConfig::MANAGER)
endif()
