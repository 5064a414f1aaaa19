naskit_tests(core naskit_test_values naskit::reflect)

add_executable(decode_and_encode ${PROJECT_SOURCE_DIR}/examples/decode_and_encode.cc)
naskit_configure(decode_and_encode)
target_link_libraries(decode_and_encode PRIVATE naskit::core)
add_test(NAME core.example COMMAND decode_and_encode)
set_tests_properties(core.example PROPERTIES PASS_REGULAR_EXPRESSION
                     "^cause 37\ntear down requested\n8a4624270880000d04c0000235\n$")
