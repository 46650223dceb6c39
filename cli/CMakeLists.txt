find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(flexvrp_cli OBJECT ${sources})
flexvrp_unite(flexvrp_cli)
target_link_libraries(flexvrp_cli PUBLIC CLI11::CLI11 flexvrp_io flexvrp_process flexvrp_report)
target_link_libraries(flexvrp_cli PUBLIC flexvrp_coordinator flexvrp_worker flexvrp_dashboard)
target_link_libraries(flexvrp_cli PUBLIC flexvrp_flags flexvrp_roads flexvrp_settings flexvrp_summary)
flexvrp_embed_page(flexvrp_cli tradeoff_html ${PROJECT_SOURCE_DIR}/core/report/web/tradeoff/tradeoff.html)
target_compile_definitions(flexvrp_cli PRIVATE FLEXVRP_VERSION="${PROJECT_VERSION}")
flexvrp_optimise(flexvrp_cli 1)
flexvrp_precompile(flexvrp_cli)

add_executable(flexvrp)
target_link_libraries(flexvrp PRIVATE flexvrp_cli flexvrp_strategy)
set_target_properties(flexvrp PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A coordinator of 1,000 slots spends a third of its time in glibc's malloc. Sanitizers need their
# own, and the library leaves the choice to its user.
find_package(TBB REQUIRED)
if(TARGET TBB::tbbmalloc_proxy AND NOT (FLEXVRP_SANITIZE OR FLEXVRP_SANITIZE_THREADS OR FLEXVRP_FUZZ))
  target_link_libraries(flexvrp PRIVATE TBB::tbbmalloc_proxy)
endif()
