find_package(fmt REQUIRED)

add_subdirectory(model)
add_subdirectory(schedule)
add_subdirectory(io)
