cmake_minimum_required(VERSION 3.16)
project(sluiceodbc LANGUAGES C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
option(SLUICE_TESTS "Also build the C test, with AddressSanitizer and UBSan" OFF)

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET libcurl jansson odbcinst)

file(GLOB SOURCES CONFIGURE_DEPENDS src/*.c)
add_compile_options(-Wall -Wextra -Wpedantic -Werror)

add_library(sluiceodbc SHARED ${SOURCES})
target_link_libraries(sluiceodbc PRIVATE PkgConfig::LIBRARIES Threads::Threads)
# Only ODBC's functions are exported, so the driver clashes with nothing in the client's process.
target_link_options(sluiceodbc PRIVATE -Wl,--version-script=${CMAKE_SOURCE_DIR}/exports.map)

if(SLUICE_TESTS)
  set(SANITIZERS -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_executable(edges test/edges.c ${SOURCES})
  target_compile_options(edges PRIVATE ${SANITIZERS} -g -O1)
  target_link_options(edges PRIVATE ${SANITIZERS})
  target_link_libraries(edges PRIVATE PkgConfig::LIBRARIES Threads::Threads)
endif()
