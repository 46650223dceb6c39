flexvrp_library(rules OPTIMISE 1 PUBLIC flexvrp_schedule)
# A rule's folder is too small to be worth a run of the compiler.
get_target_property(sources flexvrp_rules SOURCES)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP rules)
