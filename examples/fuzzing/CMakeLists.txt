# Needs clang. Linking naskit::libfuzzer_mutator is all that naskit adds to a libFuzzer target.
cmake_minimum_required(VERSION 3.25)
project(fuzzing CXX)
if(PROJECT_IS_TOP_LEVEL)
  find_package(naskit REQUIRED COMPONENTS mutator)
endif()
set(CMAKE_CXX_STANDARD 20)

foreach(name fuzz_session fuzz_session_with_bug fuzz_session_without_naskit)
  add_executable(${name} fuzz_session.cc session_parser.cc)
  target_compile_options(${name} PRIVATE -g -O1 -fsanitize=fuzzer,address)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer,address)
endforeach()

target_link_libraries(fuzz_session PRIVATE naskit::libfuzzer_mutator)
target_link_libraries(fuzz_session_with_bug PRIVATE naskit::libfuzzer_mutator)
target_compile_definitions(fuzz_session_with_bug PRIVATE PLANTED_BUG)
