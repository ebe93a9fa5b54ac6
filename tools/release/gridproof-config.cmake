# Defines gridproof::traces, gridproof::validator and, unless only the validator was built, gridproof::core.
include(CMakeFindDependencyMacro)

# The libraries are static, so a program links what they use. Their headers include none of it.
find_dependency(Threads)
find_dependency(fmt)
find_dependency(LibArchive)
find_dependency(ZLIB)
find_dependency(pugixml)
find_dependency(simdjson)

include(${CMAKE_CURRENT_LIST_DIR}/gridproof-targets.cmake)

foreach(component IN LISTS gridproof_FIND_COMPONENTS)
  if(gridproof_FIND_REQUIRED_${component} AND NOT TARGET gridproof::${component})
    set(gridproof_FOUND FALSE)
    set(gridproof_NOT_FOUND_MESSAGE "This installation of gridproof has no library \"${component}\".")
  endif()
endforeach()
