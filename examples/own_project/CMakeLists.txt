# A project that uses naskit: an installed one or, with -DNASKIT_URL=..., one fetched from git.
cmake_minimum_required(VERSION 3.25)
project(own_project CXX)

if(NASKIT_URL)
  include(FetchContent)
  set(NASKIT_COMPONENTS check CACHE STRING "")
  FetchContent_Declare(naskit GIT_REPOSITORY ${NASKIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(naskit)
else()
  find_package(naskit REQUIRED COMPONENTS check)
endif()

naskit_add_rules(own_rules FILES release.rules)
add_executable(own_program main.cc)
target_link_libraries(own_program PRIVATE naskit::core own_rules)
