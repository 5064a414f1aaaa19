# naskit_test_values: messages of any type as values, and random PDUs, for tests and benchmarks.
naskit_generate(core_visits core/visits.cc)
add_library(naskit_test_values STATIC ${NASKIT_GENERATED_DIR}/core/visits.cc
            ${CMAKE_CURRENT_LIST_DIR}/any_value.cc ${CMAKE_CURRENT_LIST_DIR}/random_pdu.cc)
add_dependencies(naskit_test_values naskit_generate_core_visits)
naskit_configure(naskit_test_values)
set_target_properties(naskit_test_values PROPERTIES UNITY_BUILD OFF)
# Nothing here is timed.
target_compile_options(naskit_test_values PRIVATE -O0)
set_source_files_properties(${NASKIT_GENERATED_DIR}/core/visits.cc PROPERTIES COMPILE_OPTIONS
                            -fno-exceptions)
target_compile_definitions(naskit_test_values PRIVATE NASKIT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(naskit_test_values PUBLIC naskit::core PRIVATE naskit_generator)
