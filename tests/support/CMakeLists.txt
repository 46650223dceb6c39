find_package(rapidcheck REQUIRED)

flexvrp_library(test_support OPTIMISE 1 PUBLIC flexvrp_check PRIVATE rapidcheck GTest::gtest)
