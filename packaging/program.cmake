# Installs the program, with its manual, completion scripts, examples, and files for schedulers.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
set(share ${CMAKE_INSTALL_DATAROOTDIR})

add_dependencies(installable flexvrp)
install(TARGETS flexvrp)

# The program writes these from its own commands and flags.
set(generated ${CMAKE_CURRENT_BINARY_DIR})
add_custom_command(OUTPUT flexvrp.1.gz flexvrp.bash _flexvrp flexvrp.fish DEPENDS flexvrp VERBATIM
                   COMMENT "Writing the man page and the completion scripts"
                   COMMAND flexvrp --generate bash > flexvrp.bash
                   COMMAND flexvrp --generate zsh > _flexvrp
                   COMMAND flexvrp --generate fish > flexvrp.fish
                   COMMAND flexvrp --generate man > flexvrp.1
                   COMMAND gzip -9nf flexvrp.1)
target_sources(installable PRIVATE ${generated}/flexvrp.1.gz)
install(FILES ${generated}/flexvrp.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/flexvrp.bash DESTINATION ${share}/bash-completion/completions
        RENAME flexvrp)
install(FILES ${generated}/flexvrp.fish DESTINATION ${share}/fish/vendor_completions.d)
install(FILES ${generated}/_flexvrp DESTINATION ${share}/zsh/site-functions COMPONENT zsh)

install(DIRECTORY systemd/ DESTINATION lib/systemd/system FILES_MATCHING PATTERN *.service)
install(DIRECTORY kubernetes prometheus slurm DESTINATION ${share}/flexvrp)
install(FILES systemd/settings DESTINATION ${share}/flexvrp)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples ${PROJECT_SOURCE_DIR}/docs/schemas
        DESTINATION ${share}/flexvrp REGEX examples/library$ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/CHANGELOG.md
              ${PROJECT_SOURCE_DIR}/CONTRIBUTING.md TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
