find_package(fmt REQUIRED)

add_subdirectory(model)
add_subdirectory(schedule)
add_subdirectory(search)
add_subdirectory(strategy)
add_subdirectory(io)
add_subdirectory(report)
add_subdirectory(api)
