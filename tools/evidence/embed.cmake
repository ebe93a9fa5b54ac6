# cmake -DROOT=<source tree> -DFILES=<paths below it> -DOUTPUT=<file.cpp> -P embed.cmake
# Defines `source_file` of edition.hpp.
set(cases "")
foreach(file IN LISTS FILES)
  file(READ ${ROOT}/${file} text)
  string(APPEND cases "  if (path == \"${file}\") return R\"embedded(${text})embedded\";\n")
endforeach()
file(WRITE ${OUTPUT} "#include <stdexcept>
#include <string>

namespace gridproof::evidence {
std::string source_file(const std::string& path) {
${cases}  throw std::logic_error(path + \" is not built in\");
}
}
")
