// What the readers of instances and of traces share.
#pragma once

#include <string_view>

#include "gridproof/traces/json/document.hpp"
#include "gridproof/traces/json/formats.hpp"
#include "gridproof/traces/load_index.hpp"

namespace gridproof::json {

/// The version of `format` that the object is marked with. With no mark it may use all that there is.
Version read_version(const Value& object, std::string_view format);

/// Refuses `value`, which is `what`, in a file that is marked as version 1.
void require_version_two(Version version, const Value& value, std::string_view what);

/// The instance inside a file of version `enclosing`.
Instance read_instance_within(const Value& object, Version enclosing);

Step read_step(const Value& value);

/// An integer, or text that is not empty.
LoadName read_load_name(const Value& value);

/// A load that `index` knows.
LoadId read_load(const Value& value, const LoadIndex& index);

}  // namespace gridproof::json
