# What every release must accept. Add to these files; never edit what is there.
add_executable(compatibility_tests formats_test.cc options_test.cc rules_test.cc)
add_executable(compatibility_program program.cc)
target_link_libraries(compatibility_tests PRIVATE naskit_test_support naskit::cases)
target_link_libraries(compatibility_program PRIVATE naskit::cases naskit::capture naskit::mutator
                                                    naskit::security)
add_dependencies(compatibility_tests naskit)
foreach(target compatibility_tests compatibility_program)
  naskit_configure(${target})
  target_compile_options(${target} PRIVATE -O0)
endforeach()
gtest_discover_tests(compatibility_tests TEST_PREFIX compatibility. DISCOVERY_MODE PRE_TEST)
add_test(NAME compatibility.program COMMAND compatibility_program)
add_test(NAME compatibility.schema_names
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/schema_names $<TARGET_FILE:naskit-gen>)
set_tests_properties(compatibility.schema_names PROPERTIES SKIP_RETURN_CODE 77)
