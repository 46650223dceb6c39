# Lays the whole package out in this directory's flexvrp/, where the tests import it, and installs
# it into a wheel.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
             OPTIONAL_COMPONENTS ${SKBUILD_SABI_COMPONENT})
find_package(TBB REQUIRED)

function(locate_module name result)
  execute_process(COMMAND ${Python_EXECUTABLE} -c "import ${name}; print(${name}.__path__[0])"
                  OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(${result} ${path} PARENT_SCOPE)
endfunction()
locate_module(nanobind nanobind_home)
locate_module(nanobind_backend backend_home)
find_package(nanobind CONFIG REQUIRED PATHS ${nanobind_home}/cmake NO_DEFAULT_PATH)

set(package ${CMAKE_CURRENT_BINARY_DIR}/flexvrp)

# In nanobind's split mode one module serves every Python from 3.10 on. The small part that differs
# between them is nanobind's backend, which the package carries so as to depend on nothing.
file(GLOB sources CONFIGURE_DEPENDS bindings/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS NB_DOMAIN flexvrp
                    BACKEND_MODULE flexvrp._backend._nb_backend_v1 ${sources})
target_link_libraries(_core PRIVATE flexvrp_flags flexvrp_roads flexvrp_settings flexvrp_report
                      flexvrp_summary flexvrp_strategy TBB::tbb)
target_compile_definitions(_core PRIVATE FLEXVRP_VERSION="${PROJECT_VERSION}")
# Other modules in the process may have their own fmt or spdlog.
target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
flexvrp_optimise(_core 1)

file(GLOB backends ${backend_home}/_nb_backend_v1.*)
file(COPY ${backends} DESTINATION ${package}/_backend)
file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/flexvrp
     flexvrp/*.py flexvrp/*.pyi flexvrp/py.typed)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/flexvrp/${module} ${package}/${module} SYMBOLIC)
endforeach()
file(MAKE_DIRECTORY ${package}/bin)
file(CREATE_LINK ${PROJECT_BINARY_DIR}/flexvrp ${package}/bin/flexvrp SYMBOLIC)
add_custom_target(python_package DEPENDS _core flexvrp)

set(in_wheel COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS _core LIBRARY DESTINATION flexvrp ${in_wheel})
install(TARGETS flexvrp RUNTIME DESTINATION flexvrp/bin ${in_wheel})
install(FILES ${backends} DESTINATION flexvrp/_backend ${in_wheel})
