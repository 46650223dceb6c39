find_package(GTest REQUIRED)
include(GoogleTest)

flexvrp_test(process flexvrp_process)
flexvrp_test(common flexvrp_store)
flexvrp_test(coordinator flexvrp_coordinator)
flexvrp_test(io flexvrp_io)

add_subdirectory(support)
flexvrp_test(schedule flexvrp_test_support flexvrp_schedule)
flexvrp_test(search flexvrp_test_support flexvrp_search)
flexvrp_test(strategy flexvrp_test_support flexvrp_strategy)
