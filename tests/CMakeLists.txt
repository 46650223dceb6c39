find_package(GTest REQUIRED)
include(GoogleTest)
add_custom_target(core_tests)

flexvrp_test(process flexvrp_process)
flexvrp_test(common flexvrp_store)
flexvrp_test(coordinator flexvrp_coordinator)
flexvrp_test(model flexvrp_model)
find_package(nlohmann_json REQUIRED)
flexvrp_test(io flexvrp_io nlohmann_json::nlohmann_json)

add_subdirectory(support)
flexvrp_test(schedule flexvrp_test_support flexvrp_schedule)
find_package(hwy REQUIRED)
flexvrp_test(search flexvrp_test_support flexvrp_search hwy::hwy)
find_package(TBB REQUIRED)
flexvrp_test(strategy flexvrp_test_support flexvrp_strategy TBB::tbb)

flexvrp_test(api flexvrp::core)
add_executable(library_example ${PROJECT_SOURCE_DIR}/examples/library/main.cpp)
target_link_libraries(library_example PRIVATE flexvrp::core)
add_test(NAME LibraryExample COMMAND library_example)
set_tests_properties(LibraryExample PROPERTIES PASS_REGULAR_EXPRESSION
                     "cost 48\ncafe at 9\nschool at 30\n")

add_executable(print_plans arm/print_plans.cpp)
target_link_libraries(print_plans PRIVATE flexvrp_io flexvrp_strategy)

add_executable(write_schemas ${PROJECT_SOURCE_DIR}/scripts/write_schemas.cpp)
target_link_libraries(write_schemas PRIVATE flexvrp_io)
target_compile_options(write_schemas PRIVATE -O0)
set_target_properties(write_schemas PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_test(NAME SchemasFollowTheKeys COMMAND write_schemas ${PROJECT_SOURCE_DIR}/docs/schemas --check)
