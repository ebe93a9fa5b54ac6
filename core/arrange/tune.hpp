#pragma once
#include <cstdlib>
inline int tune(const char* name, int value) { const char* t = std::getenv(name); return t ? std::atoi(t) : value; }
