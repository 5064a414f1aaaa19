cmake_minimum_required(VERSION 3.25)
project(harness CXX)
if(PROJECT_IS_TOP_LEVEL)
  find_package(naskit REQUIRED COMPONENTS check)
  find_package(GTest REQUIRED)
  enable_testing()
endif()

naskit_add_rules(lab_rules FILES session.rules deactivation.rules)

add_executable(harness_test harness_test.cc)
target_link_libraries(harness_test PRIVATE lab_rules GTest::gmock_main)
add_test(NAME examples.harness COMMAND harness_test)
