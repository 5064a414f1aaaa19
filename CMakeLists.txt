cmake_minimum_required(VERSION 3.25)
# project() leaves this alone, so that only an explicit choice gives an unoptimised codec.
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR AND NOT DEFINED CMAKE_CXX_FLAGS)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel")
endif()
project(naskit VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Codec and conformance validator for 3GPP NAS")

include(cmake/Components.cmake)
include(CMakeDependentOption)
cmake_dependent_option(NASKIT_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL}
                       NASKIT_HAS_command OFF)
cmake_dependent_option(NASKIT_BUILD_BENCHMARKS "Build naskit-bench" ${PROJECT_IS_TOP_LEVEL}
                       NASKIT_HAS_command OFF)
option(NASKIT_INSTALL "Add the install and package targets" ${PROJECT_IS_TOP_LEVEL})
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
foreach(component IN LISTS NASKIT_BUILT_COMPONENTS)
  foreach(folder IN LISTS NASKIT_FOLDERS_${component})
    # Inside another project, only what that one links is built.
    if(PROJECT_IS_TOP_LEVEL OR NASKIT_INSTALL)
      add_subdirectory(${folder})
    else()
      add_subdirectory(${folder} EXCLUDE_FROM_ALL)
    endif()
  endforeach()
endforeach()

if(NASKIT_INSTALL)
  include(cmake/Install.cmake)
  include(cmake/debian/Package.cmake)
endif()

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
