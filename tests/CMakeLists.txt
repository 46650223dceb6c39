find_package(GTest REQUIRED)
include(GoogleTest)

flexvrp_test(process flexvrp_process)
flexvrp_test(common flexvrp_store)
flexvrp_test(coordinator flexvrp_coordinator)
flexvrp_test(io flexvrp_io)
