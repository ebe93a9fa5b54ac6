# cmake -DROOT=<source tree> -DHEADER=<file> -P source_stamp.cmake
# Writes which source is being built: its commit, whether the tree differs from that, and a digest.

function(ask_git answer)
  execute_process(COMMAND git --no-optional-locks -C ${ROOT} ${ARGN} OUTPUT_VARIABLE text
                  RESULT_VARIABLE failed OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(failed)
    set(text "?")
  endif()
  set(${answer} "${text}" PARENT_SCOPE)
endfunction()

# An archive may be unpacked inside some other repository, whose commit is not ours.
set(commit "")
set(tree no-repository)
if(EXISTS ${ROOT}/.git)
  ask_git(prefix rev-parse --show-prefix)
  ask_git(head rev-parse HEAD)
  ask_git(changes status --porcelain --untracked-files=normal)
  if(prefix STREQUAL "" AND head MATCHES "^[0-9a-f]+$")
    set(commit ${head})
    set(tree modified)
    if(changes STREQUAL "")
      set(tree clean)
    endif()
  endif()
endif()

# The digest tells two builds apart where the commit cannot.
set(patterns ${ROOT}/tools/evidence/editions/* ${ROOT}/proofs/*.v)
foreach(folder IN ITEMS traces core validator proofs properties tools/evidence)
  list(APPEND patterns ${ROOT}/${folder}/*.cpp ${ROOT}/${folder}/*.hpp)
endforeach()
file(GLOB_RECURSE sources RELATIVE ${ROOT} ${patterns})
list(SORT sources)
set(listing "")
foreach(source IN LISTS sources)
  file(SHA256 ${ROOT}/${source} digest)
  string(APPEND listing "${digest}  ${source}\n")
endforeach()
string(SHA256 digest "${listing}")

file(CONFIGURE OUTPUT ${HEADER} CONTENT [[
#pragma once
#define GRIDPROOF_COMMIT "@commit@"
#define GRIDPROOF_TREE "@tree@"
#define GRIDPROOF_SOURCES "@digest@"
]] @ONLY)
