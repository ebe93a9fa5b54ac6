#pragma once
#include <cstdlib>
#define knob(name, value)                                                               \
  ([] {                                                                                 \
    static const double v = std::getenv(name) ? std::atof(std::getenv(name)) : (value); \
    return v;                                                                           \
  }())
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wfloat-conversion"
