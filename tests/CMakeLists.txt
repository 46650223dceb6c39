find_package(GTest REQUIRED)
include(GoogleTest)

flexvrp_test(process flexvrp_process)
