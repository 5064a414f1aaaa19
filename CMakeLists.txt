cmake_minimum_required(VERSION 3.25)
project(naskit VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Codec and conformance validator for 3GPP NAS")

option(NASKIT_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(NASKIT_BUILD_BENCHMARKS "Build naskit-bench" ${PROJECT_IS_TOP_LEVEL})
option(NASKIT_WERROR "Treat warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/Targets.cmake)
include(cmake/Generate.cmake)
include(cmake/QuickStart.cmake)
include(cmake/Rules.cmake)

find_package(absl REQUIRED)

add_subdirectory(gen)
add_subdirectory(codec/core)
add_subdirectory(codec/reflect)
add_subdirectory(codec/check)
add_subdirectory(codec/security)
add_subdirectory(codec/capture)
add_subdirectory(codec/cases)
add_subdirectory(fuzz)
add_subdirectory(cli)

if(NASKIT_BUILD_TESTS OR NASKIT_BUILD_BENCHMARKS)
  include(tests/values/values.cmake)
endif()

if(NASKIT_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()

if(NASKIT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
